-- | The maps of "Data.IntMap", with operations that evaluate each value before they store it.
module Data.IntMap.Strict
  ( module Data.IntMap, singleton, fromSet, fromList, fromListWith, fromListWithKey, fromAscList, fromAscListWith,
    fromAscListWithKey, fromDistinctAscList, insert, insertWith, insertWithKey, insertLookupWithKey, adjust,
    adjustWithKey, update, updateWithKey, updateLookupWithKey, alter, alterF, unionWith, unionWithKey, unionsWith,
    differenceWith, differenceWithKey, intersectionWith, intersectionWithKey, mergeWithKey, map, mapWithKey,
    traverseWithKey, traverseMaybeWithKey, mapAccum, mapAccumWithKey, mapAccumRWithKey, mapKeysWith, mapMaybe,
    mapMaybeWithKey, mapEither, mapEitherWithKey, updateMin, updateMax, updateMinWithKey, updateMaxWithKey
  )
where

import Data.Coerce (coerce)
import qualified Data.Foldable as Foldable
import Data.IntMap hiding
  ( singleton, fromSet, fromList, fromListWith, fromListWithKey, fromAscList, fromAscListWith, fromAscListWithKey,
    fromDistinctAscList, insert, insertWith, insertWithKey, insertLookupWithKey, adjust, adjustWithKey, update,
    updateWithKey, updateLookupWithKey, alter, alterF, unionWith, unionWithKey, unionsWith, differenceWith,
    differenceWithKey, intersectionWith, intersectionWithKey, mergeWithKey, map, mapWithKey, traverseWithKey,
    traverseMaybeWithKey, mapAccum, mapAccumWithKey, mapAccumRWithKey, mapKeysWith, mapMaybe, mapMaybeWithKey,
    mapEither, mapEitherWithKey, updateMin, updateMax, updateMinWithKey, updateMaxWithKey
  )
import qualified Data.Map.Strict as Map
import Prelude hiding (lookup, map)
import Skolem.IntKeys (IntMap (..), IntSet (..))
import Skolem.Tree (strictPair)

singleton :: forall a. Key -> a -> IntMap a
singleton = coerce (Map.singleton @Key @a)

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

unionWith :: forall a. (a -> a -> a) -> IntMap a -> IntMap a -> IntMap a
unionWith = coerce (Map.unionWith @Key @a)

unionWithKey :: forall a. (Key -> a -> a -> a) -> IntMap a -> IntMap a -> IntMap a
unionWithKey = coerce (Map.unionWithKey @Key @a)

unionsWith :: Foldable f => (a -> a -> a) -> f (IntMap a) -> IntMap a
unionsWith f = Foldable.foldl' (unionWith f) empty

differenceWith :: forall a b. (a -> b -> Maybe a) -> IntMap a -> IntMap b -> IntMap a
differenceWith = coerce (Map.differenceWith @Key @a @b)

differenceWithKey :: forall a b. (Key -> a -> b -> Maybe a) -> IntMap a -> IntMap b -> IntMap a
differenceWithKey = coerce (Map.differenceWithKey @Key @a @b)

intersectionWith :: forall a b c. (a -> b -> c) -> IntMap a -> IntMap b -> IntMap c
intersectionWith = coerce (Map.intersectionWith @Key @a @b @c)

intersectionWithKey :: forall a b c. (Key -> a -> b -> c) -> IntMap a -> IntMap b -> IntMap c
intersectionWithKey = coerce (Map.intersectionWithKey @Key @a @b @c)

mergeWithKey ::
  forall a b c.
  (Key -> a -> b -> Maybe c) -> (IntMap a -> IntMap c) -> (IntMap b -> IntMap c) -> IntMap a -> IntMap b -> IntMap c
mergeWithKey = coerce (Map.mergeWithKey @Key @a @b @c)

map :: forall a b. (a -> b) -> IntMap a -> IntMap b
map = coerce (Map.map @a @b @Key)

mapWithKey :: forall a b. (Key -> a -> b) -> IntMap a -> IntMap b
mapWithKey = coerce (Map.mapWithKey @Key @a @b)

traverseWithKey :: Applicative t => (Key -> a -> t b) -> IntMap a -> t (IntMap b)
traverseWithKey f (IntMap tree) = IntMap <$> Map.traverseWithKey f tree

traverseMaybeWithKey :: Applicative f => (Key -> a -> f (Maybe b)) -> IntMap a -> f (IntMap b)
traverseMaybeWithKey f (IntMap tree) = IntMap <$> Map.traverseMaybeWithKey f tree

mapAccum :: forall a b c. (a -> b -> (a, c)) -> a -> IntMap b -> (a, IntMap c)
mapAccum = coerce (Map.mapAccum @a @b @c @Key)

mapAccumWithKey, mapAccumRWithKey :: forall a b c. (a -> Key -> b -> (a, c)) -> a -> IntMap b -> (a, IntMap c)
mapAccumWithKey = coerce (Map.mapAccumWithKey @a @Key @b @c)
mapAccumRWithKey = coerce (Map.mapAccumRWithKey @a @Key @b @c)

mapKeysWith :: forall a. (a -> a -> a) -> (Key -> Key) -> IntMap a -> IntMap a
mapKeysWith = coerce (Map.mapKeysWith @Key @a @Key)

mapMaybe :: forall a b. (a -> Maybe b) -> IntMap a -> IntMap b
mapMaybe = coerce (Map.mapMaybe @a @b @Key)

mapMaybeWithKey :: forall a b. (Key -> a -> Maybe b) -> IntMap a -> IntMap b
mapMaybeWithKey = coerce (Map.mapMaybeWithKey @Key @a @b)

mapEither :: forall a b c. (a -> Either b c) -> IntMap a -> (IntMap b, IntMap c)
mapEither = coerce (Map.mapEither @a @b @c @Key)

mapEitherWithKey :: forall a b c. (Key -> a -> Either b c) -> IntMap a -> (IntMap b, IntMap c)
mapEitherWithKey = coerce (Map.mapEitherWithKey @Key @a @b @c)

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
