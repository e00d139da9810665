{-# LANGUAGE NamedFieldPuns, NegativeLiterals, PatternSynonyms, RecordWildCards #-}
import Data.Monoid

data Tree = Leaf Int | Tree :< Tree | Tree :> Tree deriving Show

infixl 5 :<
infixr 4 :>

data Point = Point {x, y :: Int, getSum :: Bool} deriving Show

pattern Origin = Point {x = 0, y = 0, getSum = False}

shift Point {x, ..} = let y = x + 1 in Point {..}

leftmost (a :< _ :< _ :> _) = a

main = do
  print (leftmost (Leaf 1 :< Leaf 2 :< Leaf 3 :> Leaf 4 :> Leaf 5))
  print (let { infixr 6 -; a - b = a Prelude.- b } in 10 - 4 - 3, - 2 ^ 2, (subtract 1 . abs) -3)
  print (shift Origin, (Origin) {getSum = True, y = 2})
  print (isNegativeZero (-0 :: Double), isNegativeZero (-0.0 :: Double))
