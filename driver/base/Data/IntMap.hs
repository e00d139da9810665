-- | Finite maps from Int, lazy in their values.
module Data.IntMap
  ( IntMap, Key, empty, fromSet, fromList, fromListWith, fromListWithKey, fromAscList, fromAscListWith,
    fromAscListWithKey, insert, insertWith, insertWithKey, insertLookupWithKey, delete, adjust, adjustWithKey, update,
    updateWithKey, updateLookupWithKey, alter, alterF, lookup, (!?), (!), findWithDefault, member, notMember, lookupLT,
    lookupGT, lookupLE, lookupGE, null, union, unionWith, unionWithKey, unions, unionsWith, difference, (\\),
    differenceWith, differenceWithKey, intersection, intersectionWith, intersectionWithKey, restrictKeys, withoutKeys,
    disjoint, compose, isSubmapOf, isProperSubmapOf, isSubmapOfBy, isProperSubmapOfBy, map, traverseMaybeWithKey,
    mapAccum, mapAccumWithKey, mapAccumRWithKey, mapKeys, mapKeysWith, mapKeysMonotonic, foldr, foldr', foldl, foldl',
    elems, keys, keysSet, assocs, toAscList, toDescList, filter, filterWithKey, partition, partitionWithKey, mapMaybe,
    mapMaybeWithKey, mapEither, mapEitherWithKey, takeWhileAntitone, dropWhileAntitone, spanAntitone, split,
    splitLookup, splitRoot, findMin, findMax, deleteFindMin, deleteFindMax, updateMin, updateMax, updateMinWithKey,
    updateMaxWithKey, minView, maxView, minViewWithKey, maxViewWithKey, size, singleton, lookupMin, lookupMax,
    deleteMin, deleteMax, mergeWithKey, fromDistinctAscList, foldrWithKey, foldlWithKey, foldrWithKey', foldlWithKey',
    foldMapWithKey, mapWithKey, traverseWithKey, toList
  )
where

import Data.Coerce (coerce)
import qualified Data.Foldable as Foldable
import qualified Data.Map as Map
import Data.Maybe (fromMaybe)
import Prelude hiding (filter, foldl, foldl', foldr, lookup, map, null)
import Skolem.IntKeys
import Skolem.Tree (strictPair)

infixl 9 !, !?, \\

required :: String -> Maybe a -> a
required message = fromMaybe (errorWithoutStackTrace message)

empty :: forall a. IntMap a
empty = coerce (Map.empty @Key @a)

fromSet :: forall a. (Key -> a) -> IntSet -> IntMap a
fromSet = coerce (Map.fromSet @Key @a)

fromList, fromAscList, fromDistinctAscList :: forall a. [(Key, a)] -> IntMap a
fromList = coerce (Map.fromList @Key @a)
fromAscList = coerce (Map.fromAscList @Key @a)
fromDistinctAscList = coerce (Map.fromDistinctAscList @Key @a)

fromListWith, fromAscListWith :: forall a. (a -> a -> a) -> [(Key, a)] -> IntMap a
fromListWith = coerce (Map.fromListWith @Key @a)
fromAscListWith = coerce (Map.fromAscListWith @Key @a)

fromListWithKey, fromAscListWithKey :: forall a. (Key -> a -> a -> a) -> [(Key, a)] -> IntMap a
fromListWithKey = coerce (Map.fromListWithKey @Key @a)
fromAscListWithKey = coerce (Map.fromAscListWithKey @Key @a)

insert :: forall a. Key -> a -> IntMap a -> IntMap a
insert = coerce (Map.insert @Key @a)

insertWith :: forall a. (a -> a -> a) -> Key -> a -> IntMap a -> IntMap a
insertWith = coerce (Map.insertWith @Key @a)

insertWithKey :: forall a. (Key -> a -> a -> a) -> Key -> a -> IntMap a -> IntMap a
insertWithKey = coerce (Map.insertWithKey @Key @a)

insertLookupWithKey :: forall a. (Key -> a -> a -> a) -> Key -> a -> IntMap a -> (Maybe a, IntMap a)
insertLookupWithKey = coerce (Map.insertLookupWithKey @Key @a)

delete :: forall a. Key -> IntMap a -> IntMap a
delete = coerce (Map.delete @Key @a)

adjust :: forall a. (a -> a) -> Key -> IntMap a -> IntMap a
adjust = coerce (Map.adjust @Key @a)

adjustWithKey :: forall a. (Key -> a -> a) -> Key -> IntMap a -> IntMap a
adjustWithKey = coerce (Map.adjustWithKey @Key @a)

update :: forall a. (a -> Maybe a) -> Key -> IntMap a -> IntMap a
update = coerce (Map.update @Key @a)

updateWithKey :: forall a. (Key -> a -> Maybe a) -> Key -> IntMap a -> IntMap a
updateWithKey = coerce (Map.updateWithKey @Key @a)

updateLookupWithKey :: (Key -> a -> Maybe a) -> Key -> IntMap a -> (Maybe a, IntMap a)
updateLookupWithKey f key tree = strictPair (lookup key tree) (updateWithKey f key tree)

alter :: forall a. (Maybe a -> Maybe a) -> Key -> IntMap a -> IntMap a
alter = coerce (Map.alter @Key @a)

alterF :: Functor f => (Maybe a -> f (Maybe a)) -> Key -> IntMap a -> f (IntMap a)
alterF f key (IntMap tree) = IntMap <$> Map.alterF f key tree

lookup :: forall a. Key -> IntMap a -> Maybe a
lookup = coerce (Map.lookup @Key @a)

(!?) :: forall a. IntMap a -> Key -> Maybe a
(!?) = coerce ((Map.!?) @Key @a)

(!) :: IntMap a -> Key -> a
tree ! key = required ("IntMap.!: key " ++ show key ++ " is not an element of the map") (lookup key tree)

findWithDefault :: forall a. a -> Key -> IntMap a -> a
findWithDefault = coerce (Map.findWithDefault @Key @a)

member, notMember :: forall a. Key -> IntMap a -> Bool
member = coerce (Map.member @Key @a)
notMember = coerce (Map.notMember @Key @a)

lookupLT, lookupGT, lookupLE, lookupGE :: forall a. Key -> IntMap a -> Maybe (Key, a)
lookupLT = coerce (Map.lookupLT @Key @a)
lookupGT = coerce (Map.lookupGT @Key @a)
lookupLE = coerce (Map.lookupLE @Key @a)
lookupGE = coerce (Map.lookupGE @Key @a)

null :: forall a. IntMap a -> Bool
null = coerce (Map.null @Key @a)

union :: forall a. IntMap a -> IntMap a -> IntMap a
union = coerce (Map.union @Key @a)

unionWith :: forall a. (a -> a -> a) -> IntMap a -> IntMap a -> IntMap a
unionWith = coerce (Map.unionWith @Key @a)

unionWithKey :: forall a. (Key -> a -> a -> a) -> IntMap a -> IntMap a -> IntMap a
unionWithKey = coerce (Map.unionWithKey @Key @a)

unions :: Foldable f => f (IntMap a) -> IntMap a
unions = Foldable.foldl' union empty

unionsWith :: Foldable f => (a -> a -> a) -> f (IntMap a) -> IntMap a
unionsWith f = Foldable.foldl' (unionWith f) empty

difference, (\\), intersection :: forall a b. IntMap a -> IntMap b -> IntMap a
difference = coerce (Map.difference @Key @a @b)
(\\) = coerce ((Map.\\) @Key @a @b)
intersection = coerce (Map.intersection @Key @a @b)

differenceWith :: forall a b. (a -> b -> Maybe a) -> IntMap a -> IntMap b -> IntMap a
differenceWith = coerce (Map.differenceWith @Key @a @b)

differenceWithKey :: forall a b. (Key -> a -> b -> Maybe a) -> IntMap a -> IntMap b -> IntMap a
differenceWithKey = coerce (Map.differenceWithKey @Key @a @b)

intersectionWith :: forall a b c. (a -> b -> c) -> IntMap a -> IntMap b -> IntMap c
intersectionWith = coerce (Map.intersectionWith @Key @a @b @c)

intersectionWithKey :: forall a b c. (Key -> a -> b -> c) -> IntMap a -> IntMap b -> IntMap c
intersectionWithKey = coerce (Map.intersectionWithKey @Key @a @b @c)

restrictKeys, withoutKeys :: forall a. IntMap a -> IntSet -> IntMap a
restrictKeys = coerce (Map.restrictKeys @Key @a)
withoutKeys = coerce (Map.withoutKeys @Key @a)

disjoint :: forall a b. IntMap a -> IntMap b -> Bool
disjoint = coerce (Map.disjoint @Key @a @b)

compose :: forall c. IntMap c -> IntMap Int -> IntMap c
compose = coerce (Map.compose @Int @c @Key)

isSubmapOf, isProperSubmapOf :: forall a. Eq a => IntMap a -> IntMap a -> Bool
isSubmapOf = coerce (Map.isSubmapOf @Key @a)
isProperSubmapOf = coerce (Map.isProperSubmapOf @Key @a)

isSubmapOfBy, isProperSubmapOfBy :: forall a b. (a -> b -> Bool) -> IntMap a -> IntMap b -> Bool
isSubmapOfBy = coerce (Map.isSubmapOfBy @Key @a @b)
isProperSubmapOfBy = coerce (Map.isProperSubmapOfBy @Key @a @b)

map :: forall a b. (a -> b) -> IntMap a -> IntMap b
map = coerce (Map.map @a @b @Key)

traverseMaybeWithKey :: Applicative f => (Key -> a -> f (Maybe b)) -> IntMap a -> f (IntMap b)
traverseMaybeWithKey f (IntMap tree) = IntMap <$> Map.traverseMaybeWithKey f tree

mapAccum :: forall a b c. (a -> b -> (a, c)) -> a -> IntMap b -> (a, IntMap c)
mapAccum = coerce (Map.mapAccum @a @b @c @Key)

mapAccumWithKey, mapAccumRWithKey :: forall a b c. (a -> Key -> b -> (a, c)) -> a -> IntMap b -> (a, IntMap c)
mapAccumWithKey = coerce (Map.mapAccumWithKey @a @Key @b @c)
mapAccumRWithKey = coerce (Map.mapAccumRWithKey @a @Key @b @c)

mapKeys, mapKeysMonotonic :: forall a. (Key -> Key) -> IntMap a -> IntMap a
mapKeys = coerce (Map.mapKeys @Key @Key @a)
mapKeysMonotonic = coerce (Map.mapKeysMonotonic @Key @Key @a)

mapKeysWith :: forall a. (a -> a -> a) -> (Key -> Key) -> IntMap a -> IntMap a
mapKeysWith = coerce (Map.mapKeysWith @Key @a @Key)

foldr, foldr' :: forall a b. (a -> b -> b) -> b -> IntMap a -> b
foldr = coerce (Map.foldr @a @b @Key)
foldr' = coerce (Map.foldr' @a @b @Key)

foldl, foldl' :: forall a b. (a -> b -> a) -> a -> IntMap b -> a
foldl = coerce (Map.foldl @a @b @Key)
foldl' = coerce (Map.foldl' @a @b @Key)

elems :: forall a. IntMap a -> [a]
elems = coerce (Map.elems @Key @a)

keys :: forall a. IntMap a -> [Key]
keys = coerce (Map.keys @Key @a)

keysSet :: forall a. IntMap a -> IntSet
keysSet = coerce (Map.keysSet @Key @a)

assocs, toAscList, toDescList, toList :: forall a. IntMap a -> [(Key, a)]
assocs = coerce (Map.assocs @Key @a)
toAscList = coerce (Map.toAscList @Key @a)
toDescList = coerce (Map.toDescList @Key @a)
toList = coerce (Map.toList @Key @a)

filter :: forall a. (a -> Bool) -> IntMap a -> IntMap a
filter = coerce (Map.filter @a @Key)

filterWithKey :: forall a. (Key -> a -> Bool) -> IntMap a -> IntMap a
filterWithKey = coerce (Map.filterWithKey @Key @a)

partition :: forall a. (a -> Bool) -> IntMap a -> (IntMap a, IntMap a)
partition = coerce (Map.partition @a @Key)

partitionWithKey :: forall a. (Key -> a -> Bool) -> IntMap a -> (IntMap a, IntMap a)
partitionWithKey = coerce (Map.partitionWithKey @Key @a)

mapMaybe :: forall a b. (a -> Maybe b) -> IntMap a -> IntMap b
mapMaybe = coerce (Map.mapMaybe @a @b @Key)

mapMaybeWithKey :: forall a b. (Key -> a -> Maybe b) -> IntMap a -> IntMap b
mapMaybeWithKey = coerce (Map.mapMaybeWithKey @Key @a @b)

mapEither :: forall a b c. (a -> Either b c) -> IntMap a -> (IntMap b, IntMap c)
mapEither = coerce (Map.mapEither @a @b @c @Key)

mapEitherWithKey :: forall a b c. (Key -> a -> Either b c) -> IntMap a -> (IntMap b, IntMap c)
mapEitherWithKey = coerce (Map.mapEitherWithKey @Key @a @b @c)

takeWhileAntitone, dropWhileAntitone :: forall a. (Key -> Bool) -> IntMap a -> IntMap a
takeWhileAntitone = coerce (Map.takeWhileAntitone @Key @a)
dropWhileAntitone = coerce (Map.dropWhileAntitone @Key @a)

spanAntitone :: forall a. (Key -> Bool) -> IntMap a -> (IntMap a, IntMap a)
spanAntitone = coerce (Map.spanAntitone @Key @a)

split :: forall a. Key -> IntMap a -> (IntMap a, IntMap a)
split = coerce (Map.split @Key @a)

splitLookup :: forall a. Key -> IntMap a -> (IntMap a, Maybe a, IntMap a)
splitLookup = coerce (Map.splitLookup @Key @a)

splitRoot :: forall a. IntMap a -> [IntMap a]
splitRoot = coerce (Map.splitRoot @Key @a)

findMin, findMax :: IntMap a -> (Key, a)
findMin = required "findMin: empty map has no minimal element" . lookupMin
findMax = required "findMax: empty map has no maximal element" . lookupMax

deleteFindMin, deleteFindMax :: IntMap a -> ((Key, a), IntMap a)
deleteFindMin = required "deleteFindMin: empty map has no minimal element" . minViewWithKey
deleteFindMax = required "deleteFindMax: empty map has no maximal element" . maxViewWithKey

updateMin, updateMax :: (a -> Maybe a) -> IntMap a -> IntMap a
updateMin f = updateMinWithKey (\_ -> f)
updateMax f = updateMaxWithKey (\_ -> f)

updateMinWithKey, updateMaxWithKey :: (Key -> a -> Maybe a) -> IntMap a -> IntMap a
updateMinWithKey f (IntMap tree)
  | Map.null tree = errorWithoutStackTrace "updateMinWithKey Nil"
  | otherwise = IntMap (Map.updateMinWithKey f tree)
updateMaxWithKey f (IntMap tree)
  | Map.null tree = errorWithoutStackTrace "updateMaxWithKey Nil"
  | otherwise = IntMap (Map.updateMaxWithKey f tree)

minView, maxView :: forall a. IntMap a -> Maybe (a, IntMap a)
minView = coerce (Map.minView @Key @a)
maxView = coerce (Map.maxView @Key @a)

minViewWithKey, maxViewWithKey :: forall a. IntMap a -> Maybe ((Key, a), IntMap a)
minViewWithKey = coerce (Map.minViewWithKey @Key @a)
maxViewWithKey = coerce (Map.maxViewWithKey @Key @a)

size :: forall a. IntMap a -> Int
size = coerce (Map.size @Key @a)

singleton :: forall a. Key -> a -> IntMap a
singleton = coerce (Map.singleton @Key @a)

lookupMin, lookupMax :: forall a. IntMap a -> Maybe (Key, a)
lookupMin = coerce (Map.lookupMin @Key @a)
lookupMax = coerce (Map.lookupMax @Key @a)

deleteMin, deleteMax :: forall a. IntMap a -> IntMap a
deleteMin = coerce (Map.deleteMin @Key @a)
deleteMax = coerce (Map.deleteMax @Key @a)

mergeWithKey ::
  forall a b c.
  (Key -> a -> b -> Maybe c) -> (IntMap a -> IntMap c) -> (IntMap b -> IntMap c) -> IntMap a -> IntMap b -> IntMap c
mergeWithKey = coerce (Map.mergeWithKey @Key @a @b @c)

foldrWithKey, foldrWithKey' :: forall a b. (Key -> a -> b -> b) -> b -> IntMap a -> b
foldrWithKey = coerce (Map.foldrWithKey @Key @a @b)
foldrWithKey' = coerce (Map.foldrWithKey' @Key @a @b)

foldlWithKey, foldlWithKey' :: forall a b. (a -> Key -> b -> a) -> a -> IntMap b -> a
foldlWithKey = coerce (Map.foldlWithKey @a @Key @b)
foldlWithKey' = coerce (Map.foldlWithKey' @a @Key @b)

foldMapWithKey :: forall m a. Monoid m => (Key -> a -> m) -> IntMap a -> m
foldMapWithKey = coerce (Map.foldMapWithKey @m @Key @a)

mapWithKey :: forall a b. (Key -> a -> b) -> IntMap a -> IntMap b
mapWithKey = coerce (Map.mapWithKey @Key @a @b)

traverseWithKey :: Applicative t => (Key -> a -> t b) -> IntMap a -> t (IntMap b)
traverseWithKey f (IntMap tree) = IntMap <$> Map.traverseWithKey f tree
