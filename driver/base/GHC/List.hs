-- | The functions on lists, at the type of lists alone.
module GHC.List (module GHC.List, module Exported) where

import qualified Data.Foldable as Foldable
import Data.List as Exported
  ( List, break, cycle, drop, dropWhile, filter, foldl1', head, init, iterate, iterate', last, lookup, map, repeat
  , replicate, reverse, scanl, scanl', scanl1, scanr, scanr1, span, splitAt, tail, take, takeWhile, uncons, unsnoc, unzip
  , unzip3, zip, zip3, zipWith, zipWith3, (!!), (!?), (++) )
import GHC.Base as Exported (augment, build, foldr)
import Prelude (Bool, Eq, Int, Num, Ord, String, errorWithoutStackTrace)

infix 4 `elem`, `notElem`

foldl, foldl' :: forall a b. (b -> a -> b) -> b -> [a] -> b
foldl = Foldable.foldl
foldl' = Foldable.foldl'

foldr' :: (a -> b -> b) -> b -> [a] -> b
foldr' = Foldable.foldr'

foldl1, foldr1 :: (a -> a -> a) -> [a] -> a
foldl1 = Foldable.foldl1
foldr1 = Foldable.foldr1

null :: [a] -> Bool
null = Foldable.null

length :: [a] -> Int
length = Foldable.length

elem, notElem :: Eq a => a -> [a] -> Bool
elem = Foldable.elem
notElem = Foldable.notElem

sum, product :: Num a => [a] -> a
sum = Foldable.sum
product = Foldable.product

maximum, minimum :: Ord a => [a] -> a
maximum = Foldable.maximum
minimum = Foldable.minimum

and, or :: [Bool] -> Bool
and = Foldable.and
or = Foldable.or

any, all :: (a -> Bool) -> [a] -> Bool
any = Foldable.any
all = Foldable.all

concat :: [[a]] -> [a]
concat = Foldable.concat

concatMap :: (a -> [b]) -> [a] -> [b]
concatMap = Foldable.concatMap

errorEmptyList :: String -> a
errorEmptyList function = errorWithoutStackTrace ("Prelude." ++ function ++ ": empty list")
