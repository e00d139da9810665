-- | Removing repetitions from a list, lazily and in O(n log n).
module Data.Containers.ListUtils (nubOrd, nubOrdOn, nubInt, nubIntOn) where

import qualified Data.Set as Set

nubOrd :: Ord a => [a] -> [a]
nubOrd = nubOrdOn id

nubOrdOn :: forall b a. Ord b => (a -> b) -> [a] -> [a]
nubOrdOn key = go Set.empty
  where
    go :: Set.Set b -> [a] -> [a]
    go _ [] = []
    go seen (x : rest) =
      let known = key x in if Set.member known seen then go seen rest else x : go (Set.insert known seen) rest

nubInt :: [Int] -> [Int]
nubInt = nubOrd

nubIntOn :: (a -> Int) -> [a] -> [a]
nubIntOn = nubOrdOn
