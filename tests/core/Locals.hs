{-# LANGUAGE Arrows, ParallelListComp, RecordWildCards, RecursiveDo #-}
module Locals where

import Control.Arrow (returnA)

data Box = forall a. Show a => Box a
data Point = Point {px :: Int, py :: Bool} deriving (Eq, Ord, Show, Read)

tag :: a -> [b] -> [(a, b)]
tag label items = map pair (same items)
  where
    pair item = (label, item)
    same :: c -> c
    same it = it

open (Box held) = let copies = [held, held]; (count, text) = (length copies, show copies) in replicate count text

instance Semigroup Point where
  left <> right = let Point {..} = left; a <+> b = a + b in right {px = px <+> 1, py = py}

ones = mdo
  cells <- Just (1 : cells)
  let first = take 2 cells
  rec { up <- Just (0 : down); down <- Just (1 : up) }
  pure (first :: [Int])

double :: Int -> [(Int, Char, Bool)]
double = proc n -> do
  let twice = n + n :: Int
  returnA -< [(twice, x, y) | x <- "ab" | y <- [True]]
