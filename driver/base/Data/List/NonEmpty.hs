-- | Lists with at least one element.
module Data.List.NonEmpty
  ( NonEmpty (..), map, intersperse, scanl, scanr, scanl1, scanr1, transpose, sortBy, sortWith, sortOn
  , length, head, tail, last, init, singleton, (<|), cons, uncons, unfoldr, sort, reverse
  , inits, inits1, tails, tails1, append, appendList, prependList, iterate, repeat, cycle, unfold, insert, some1
  , take, drop, splitAt, takeWhile, dropWhile, span, break, filter, partition
  , group, groupBy, groupWith, groupAllWith, group1, groupBy1, groupWith1, groupAllWith1
  , permutations, permutations1, isPrefixOf, nub, nubBy, (!!), zip, zipWith, unzip
  , fromList, toList, nonEmpty, xor
  ) where

import qualified Data.Foldable as Foldable
import Data.Function (on)
import qualified Data.Functor as Functor
import qualified Data.List as List
import Data.Ord (comparing)
import Skolem.Kernel (Alternative (..), NonEmpty (..))
import Prelude hiding
  ( break, cycle, drop, dropWhile, filter, head, init, iterate, last, length, map, repeat, reverse, scanl, scanl1
  , scanr, scanr1, span, splitAt, tail, take, takeWhile, unzip, zip, zipWith, (!!)
  )

infixl 9 !!
infixr 5 <|

nonEmpty :: [a] -> Maybe (NonEmpty a)
nonEmpty [] = Nothing
nonEmpty (x : xs) = Just (x :| xs)

fromList :: [a] -> NonEmpty a
fromList [] = errorWithoutStackTrace "NonEmpty.fromList: empty list"
fromList (x : xs) = x :| xs

toList :: NonEmpty a -> [a]
toList ~(x :| xs) = x : xs

-- For a function on lists that never empties one.
asList :: ([a] -> [b]) -> NonEmpty a -> NonEmpty b
asList f items = fromList (f (toList items))

singleton :: a -> NonEmpty a
singleton x = x :| []

(<|) :: a -> NonEmpty a -> NonEmpty a
x <| items = x :| toList items

cons :: a -> NonEmpty a -> NonEmpty a
cons = (<|)

uncons :: NonEmpty a -> (a, Maybe (NonEmpty a))
uncons ~(x :| xs) = (x, nonEmpty xs)

head :: NonEmpty a -> a
head (x :| _) = x

tail :: NonEmpty a -> [a]
tail (_ :| xs) = xs

last :: NonEmpty a -> a
last items = List.last (toList items)

init :: NonEmpty a -> [a]
init items = List.init (toList items)

length :: NonEmpty a -> Int
length (_ :| xs) = 1 + List.length xs

(!!) :: NonEmpty a -> Int -> a
items !! position
  | position < 0 = errorWithoutStackTrace "NonEmpty.!! negative index"
  | otherwise = toList items List.!! position

append :: NonEmpty a -> NonEmpty a -> NonEmpty a
append = (<>)

appendList :: NonEmpty a -> [a] -> NonEmpty a
appendList (x :| xs) ys = x :| (xs ++ ys)

prependList :: [a] -> NonEmpty a -> NonEmpty a
prependList [] items = items
prependList (x : xs) items = x :| (xs ++ toList items)

map :: (a -> b) -> NonEmpty a -> NonEmpty b
map = fmap

intersperse :: a -> NonEmpty a -> NonEmpty a
intersperse separator ~(x :| xs) = x :| concatMap (\later -> [separator, later]) xs

reverse :: NonEmpty a -> NonEmpty a
reverse = asList List.reverse

transpose :: NonEmpty (NonEmpty a) -> NonEmpty (NonEmpty a)
transpose = asList (List.map fromList . List.transpose . List.map toList)

scanl :: Foldable f => (b -> a -> b) -> b -> f a -> NonEmpty b
scanl f start items = fromList (List.scanl f start (Foldable.toList items))

scanr :: Foldable f => (a -> b -> b) -> b -> f a -> NonEmpty b
scanr f end items = fromList (List.scanr f end (Foldable.toList items))

scanl1 :: (a -> a -> a) -> NonEmpty a -> NonEmpty a
scanl1 f = asList (List.scanl1 f)

scanr1 :: (a -> a -> a) -> NonEmpty a -> NonEmpty a
scanr1 f = asList (List.scanr1 f)

sort :: Ord a => NonEmpty a -> NonEmpty a
sort = asList List.sort

sortBy :: (a -> a -> Ordering) -> NonEmpty a -> NonEmpty a
sortBy order = asList (List.sortBy order)

sortWith :: Ord o => (a -> o) -> NonEmpty a -> NonEmpty a
sortWith key = sortBy (comparing key)

sortOn :: Ord b => (a -> b) -> NonEmpty a -> NonEmpty a
sortOn key = asList (List.sortOn key)

insert :: (Foldable f, Ord a) => a -> f a -> NonEmpty a
insert x items = fromList (List.insert x (Foldable.toList items))

inits :: Foldable f => f a -> NonEmpty [a]
inits items = fromList (List.inits (Foldable.toList items))

inits1 :: NonEmpty a -> NonEmpty (NonEmpty a)
inits1 ~(x :| xs) = map (x :|) (inits xs)

tails :: Foldable f => f a -> NonEmpty [a]
tails items = fromList (List.tails (Foldable.toList items))

tails1 :: NonEmpty a -> NonEmpty (NonEmpty a)
tails1 items = items :| [x :| xs | x : xs <- List.tails (tail items)]

iterate :: (a -> a) -> a -> NonEmpty a
iterate f x = x :| List.iterate f (f x)

repeat :: a -> NonEmpty a
repeat x = x :| List.repeat x

cycle :: NonEmpty a -> NonEmpty a
cycle = asList List.cycle

unfoldr :: (a -> (b, Maybe a)) -> a -> NonEmpty b
unfoldr f seed = case f seed of
  (x, next) -> x :| maybe [] (toList . unfoldr f) next

unfold :: (a -> (b, Maybe a)) -> a -> NonEmpty b
unfold = unfoldr

some1 :: Alternative f => f a -> f (NonEmpty a)
some1 item = liftA2 (:|) item (many item)

take :: Int -> NonEmpty a -> [a]
take count = List.take count . toList

drop :: Int -> NonEmpty a -> [a]
drop count = List.drop count . toList

splitAt :: Int -> NonEmpty a -> ([a], [a])
splitAt count = List.splitAt count . toList

takeWhile :: (a -> Bool) -> NonEmpty a -> [a]
takeWhile holds = List.takeWhile holds . toList

dropWhile :: (a -> Bool) -> NonEmpty a -> [a]
dropWhile holds = List.dropWhile holds . toList

span :: (a -> Bool) -> NonEmpty a -> ([a], [a])
span holds = List.span holds . toList

break :: (a -> Bool) -> NonEmpty a -> ([a], [a])
break holds = List.break holds . toList

filter :: (a -> Bool) -> NonEmpty a -> [a]
filter holds = List.filter holds . toList

partition :: (a -> Bool) -> NonEmpty a -> ([a], [a])
partition holds = List.partition holds . toList

group :: (Foldable f, Eq a) => f a -> [NonEmpty a]
group = groupBy (==)

groupBy :: Foldable f => (a -> a -> Bool) -> f a -> [NonEmpty a]
groupBy same items = List.map fromList (List.groupBy same (Foldable.toList items))

groupWith :: (Foldable f, Eq b) => (a -> b) -> f a -> [NonEmpty a]
groupWith key = groupBy ((==) `on` key)

groupAllWith :: Ord b => (a -> b) -> [a] -> [NonEmpty a]
groupAllWith key items = groupWith key (List.sortBy (comparing key) items)

group1 :: Eq a => NonEmpty a -> NonEmpty (NonEmpty a)
group1 = groupBy1 (==)

groupBy1 :: (a -> a -> Bool) -> NonEmpty a -> NonEmpty (NonEmpty a)
groupBy1 same = asList (groupBy same)

groupWith1 :: Eq b => (a -> b) -> NonEmpty a -> NonEmpty (NonEmpty a)
groupWith1 key = asList (groupWith key)

groupAllWith1 :: Ord b => (a -> b) -> NonEmpty a -> NonEmpty (NonEmpty a)
groupAllWith1 key = asList (groupAllWith key)

permutations :: [a] -> NonEmpty [a]
permutations items = fromList (List.permutations items)

permutations1 :: NonEmpty a -> NonEmpty (NonEmpty a)
permutations1 items = map fromList (permutations (toList items))

isPrefixOf :: Eq a => [a] -> NonEmpty a -> Bool
isPrefixOf prefix items = List.isPrefixOf prefix (toList items)

nub :: Eq a => NonEmpty a -> NonEmpty a
nub = asList List.nub

nubBy :: (a -> a -> Bool) -> NonEmpty a -> NonEmpty a
nubBy same = asList (List.nubBy same)

zip :: NonEmpty a -> NonEmpty b -> NonEmpty (a, b)
zip = zipWith (,)

zipWith :: (a -> b -> c) -> NonEmpty a -> NonEmpty b -> NonEmpty c
zipWith f ~(x :| xs) ~(y :| ys) = f x y :| List.zipWith f xs ys

unzip :: Functor f => f (a, b) -> (f a, f b)
unzip = Functor.unzip

xor :: NonEmpty Bool -> Bool
xor (x :| xs) = foldr (/=) x xs
