-- Counting with Data.Map, and a breadth-first search with Data.Set.
module Main (main) where

import Data.List (foldl')
import qualified Data.Map.Strict as Map
import qualified Data.Set as Set

numbers :: [Int]
numbers = take 200000 (iterate (\seed -> (seed * 48271) `mod` 2147483647) 1)

levels :: Map.Map Int [Int] -> Set.Set Int -> [Int] -> [Int]
levels _ _ [] = []
levels graph seen frontier = length frontier : levels graph (Set.union seen next) (Set.toList next)
  where
    next = Set.fromList [to | from <- frontier, to <- Map.findWithDefault [] from graph, Set.notMember to seen]

main :: IO ()
main = do
  let counts = foldl' (\table key -> Map.insertWith (+) (key `mod` 20000) (1 :: Int) table) Map.empty numbers
      graph = Map.fromListWith (++) [(n `mod` 30000, [n `div` 30000 `mod` 30000]) | n <- take 90000 numbers]
  print (Map.size counts, maximum (Map.elems counts), Map.size (foldr Map.delete counts [1, 3 .. 20000]))
  print (levels graph (Set.singleton 1) [1])
