-- The library's sort on numbers and on pairs, and a quicksort of the program's own.
module Main (main) where

import Data.List (foldl', group, sort, sortBy)
import Data.Ord (comparing)

numbers :: Int -> [Int]
numbers count = take count (map (`mod` 100000) (iterate (\seed -> (seed * 48271) `mod` 2147483647) 1))

quicksort :: Ord a => [a] -> [a]
quicksort [] = []
quicksort (pivot : rest) = quicksort [x | x <- rest, x < pivot] ++ pivot : quicksort [x | x <- rest, x >= pivot]

checksum :: [Int] -> Int
checksum = foldl' (\total x -> (31 * total + x) `mod` 1000003) 0

main :: IO ()
main = do
  print (length (group (sort (numbers 100000))))
  print (checksum (map fst (sortBy (comparing snd) (zip [1 ..] (numbers 50000)))))
  print (checksum (quicksort (numbers 50000)))
