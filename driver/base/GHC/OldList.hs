-- | "Data.List", with its folds at the type of lists alone.
module GHC.OldList (module GHC.OldList, module Exported) where

import Data.List as Exported hiding
  ( List, all, and, any, concat, concatMap, elem, find, foldl, foldl', foldl1, foldr, foldr1, isSubsequenceOf, length
  , mapAccumL, mapAccumR, maximum, maximumBy, minimum, minimumBy, notElem, null, or, product, sum )
import qualified Data.List as General
import GHC.List as Exported hiding (List, augment, build, errorEmptyList, foldr')
import Prelude (Bool, Maybe, Ordering)

find :: (a -> Bool) -> [a] -> Maybe a
find = General.find

maximumBy, minimumBy :: (a -> a -> Ordering) -> [a] -> a
maximumBy = General.maximumBy
minimumBy = General.minimumBy

mapAccumL, mapAccumR :: (s -> x -> (s, y)) -> s -> [x] -> (s, [y])
mapAccumL = General.mapAccumL
mapAccumR = General.mapAccumR
