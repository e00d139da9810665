-- | Finite sets of Int.
module Data.IntSet
  ( IntSet, Key, empty, singleton, fromList, fromAscList, fromDistinctAscList, insert, delete, alterF, member,
    notMember, lookupLT, lookupGT, lookupLE, lookupGE, null, size, isSubsetOf, isProperSubsetOf, disjoint, union,
    difference, (\\), intersection, unions, filter, takeWhileAntitone, dropWhileAntitone, partition, spanAntitone,
    split, splitMember, splitRoot, map, mapMonotonic, foldr, foldr', fold, foldl, foldl', findMin, findMax, deleteMin,
    deleteMax, deleteFindMin, deleteFindMax, minView, maxView, toList, elems, toAscList, toDescList, fromRange
  )
where

import Data.Coerce (coerce)
import qualified Data.Foldable as Foldable
import Data.Maybe (fromMaybe)
import qualified Data.Set as Set
import Prelude hiding (filter, foldl, foldl', foldr, map, null)
import Skolem.IntKeys

infixl 9 \\

required :: String -> Maybe a -> a
required message = fromMaybe (errorWithoutStackTrace message)

empty :: IntSet
empty = coerce (Set.empty @Key)

singleton :: Key -> IntSet
singleton = coerce (Set.singleton @Key)

fromList, fromAscList, fromDistinctAscList :: [Key] -> IntSet
fromList = coerce (Set.fromList @Key)
fromAscList = coerce (Set.fromAscList @Key)
fromDistinctAscList = coerce (Set.fromDistinctAscList @Key)

insert, delete :: Key -> IntSet -> IntSet
insert = coerce (Set.insert @Key)
delete = coerce (Set.delete @Key)

alterF :: Functor f => (Bool -> f Bool) -> Key -> IntSet -> f IntSet
alterF f key (IntSet set) = IntSet <$> Set.alterF f key set

member, notMember :: Key -> IntSet -> Bool
member = coerce (Set.member @Key)
notMember = coerce (Set.notMember @Key)

lookupLT, lookupGT, lookupLE, lookupGE :: Key -> IntSet -> Maybe Key
lookupLT = coerce (Set.lookupLT @Key)
lookupGT = coerce (Set.lookupGT @Key)
lookupLE = coerce (Set.lookupLE @Key)
lookupGE = coerce (Set.lookupGE @Key)

null :: IntSet -> Bool
null = coerce (Set.null @Key)

size :: IntSet -> Int
size = coerce (Set.size @Key)

isSubsetOf, isProperSubsetOf, disjoint :: IntSet -> IntSet -> Bool
isSubsetOf = coerce (Set.isSubsetOf @Key)
isProperSubsetOf = coerce (Set.isProperSubsetOf @Key)
disjoint = coerce (Set.disjoint @Key)

union, difference, (\\), intersection :: IntSet -> IntSet -> IntSet
union = coerce (Set.union @Key)
difference = coerce (Set.difference @Key)
(\\) = coerce ((Set.\\) @Key)
intersection = coerce (Set.intersection @Key)

unions :: Foldable f => f IntSet -> IntSet
unions = Foldable.foldl' union empty

filter, takeWhileAntitone, dropWhileAntitone :: (Key -> Bool) -> IntSet -> IntSet
filter = coerce (Set.filter @Key)
takeWhileAntitone = coerce (Set.takeWhileAntitone @Key)
dropWhileAntitone = coerce (Set.dropWhileAntitone @Key)

partition, spanAntitone :: (Key -> Bool) -> IntSet -> (IntSet, IntSet)
partition = coerce (Set.partition @Key)
spanAntitone = coerce (Set.spanAntitone @Key)

split :: Key -> IntSet -> (IntSet, IntSet)
split = coerce (Set.split @Key)

splitMember :: Key -> IntSet -> (IntSet, Bool, IntSet)
splitMember = coerce (Set.splitMember @Key)

splitRoot :: IntSet -> [IntSet]
splitRoot = coerce (Set.splitRoot @Key)

map, mapMonotonic :: (Key -> Key) -> IntSet -> IntSet
map = coerce (Set.map @Key @Key)
mapMonotonic = coerce (Set.mapMonotonic @Key @Key)

foldr, foldr', fold :: forall b. (Key -> b -> b) -> b -> IntSet -> b
foldr = coerce (Set.foldr @Key @b)
foldr' = coerce (Set.foldr' @Key @b)
fold = coerce (Set.fold @Key @b)

foldl, foldl' :: forall a. (a -> Key -> a) -> a -> IntSet -> a
foldl = coerce (Set.foldl @a @Key)
foldl' = coerce (Set.foldl' @a @Key)

findMin, findMax :: IntSet -> Key
findMin = fst . required "findMin: empty set has no minimal element" . minView
findMax = fst . required "findMax: empty set has no maximal element" . maxView

deleteMin, deleteMax :: IntSet -> IntSet
deleteMin = coerce (Set.deleteMin @Key)
deleteMax = coerce (Set.deleteMax @Key)

deleteFindMin, deleteFindMax :: IntSet -> (Key, IntSet)
deleteFindMin = required "deleteFindMin: empty set has no minimal element" . minView
deleteFindMax = required "deleteFindMax: empty set has no maximal element" . maxView

minView, maxView :: IntSet -> Maybe (Key, IntSet)
minView = coerce (Set.minView @Key)
maxView = coerce (Set.maxView @Key)

toList, elems, toAscList, toDescList :: IntSet -> [Key]
toList = coerce (Set.toList @Key)
elems = coerce (Set.elems @Key)
toAscList = coerce (Set.toAscList @Key)
toDescList = coerce (Set.toDescList @Key)

fromRange :: (Key, Key) -> IntSet
fromRange (low, high) = fromDistinctAscList [low .. high]
