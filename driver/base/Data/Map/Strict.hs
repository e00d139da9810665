-- | The maps of "Data.Map", with operations that evaluate each value before they store it.
module Data.Map.Strict
  ( module Data.Map, singleton, fromSet, fromList, fromListWith, fromListWithKey, fromAscList, fromDescList
  , fromAscListWith, fromDescListWith, fromAscListWithKey, fromDescListWithKey, fromDistinctAscList
  , fromDistinctDescList, insert, insertWith, insertWithKey, insertLookupWithKey, adjust, adjustWithKey, update
  , updateWithKey, updateLookupWithKey, alter, alterF, unionWith, unionWithKey, unionsWith, differenceWith
  , differenceWithKey, intersectionWith, intersectionWithKey, mergeWithKey, map, mapWithKey, traverseWithKey
  , traverseMaybeWithKey, mapAccum, mapAccumWithKey, mapAccumRWithKey, mapKeysWith, mapMaybe, mapMaybeWithKey
  , mapEither, mapEitherWithKey, updateAt, updateMin, updateMax, updateMinWithKey, updateMaxWithKey, fromArgSet
  ) where

import qualified Data.Foldable as Foldable
import Data.Map hiding
  ( singleton, fromSet, fromList, fromListWith, fromListWithKey, fromAscList, fromDescList, fromAscListWith
  , fromDescListWith, fromAscListWithKey, fromDescListWithKey, fromDistinctAscList, fromDistinctDescList, insert
  , insertWith, insertWithKey, insertLookupWithKey, adjust, adjustWithKey, update, updateWithKey
  , updateLookupWithKey, alter, alterF, unionWith, unionWithKey, unionsWith, differenceWith, differenceWithKey
  , intersectionWith, intersectionWithKey, mergeWithKey, map, mapWithKey, traverseWithKey, traverseMaybeWithKey
  , mapAccum, mapAccumWithKey, mapAccumRWithKey, mapKeysWith, mapMaybe, mapMaybeWithKey, mapEither
  , mapEitherWithKey, updateAt, updateMin, updateMax, updateMinWithKey, updateMaxWithKey, fromArgSet
  )
import qualified Data.Map as Lazy
import Data.Semigroup (Arg)
import Skolem.Tree (Map (..), Set, balance, combineRuns, strictPair)
import Prelude hiding (foldl', lookup, map)

-- Evaluates every value, for an operation that makes them all.
evaluated :: Map k a -> Map k a
evaluated tree = foldl' (\() x -> x `seq` ()) () tree `seq` tree

evaluatedMaybe :: Maybe a -> Maybe a
evaluatedMaybe (Just !x) = Just x
evaluatedMaybe Nothing = Nothing

singleton :: k -> a -> Map k a
singleton key !x = Lazy.singleton key x

fromSet :: (k -> a) -> Set k -> Map k a
fromSet f set = evaluated (Lazy.fromSet f set)

fromArgSet :: Set (Arg k a) -> Map k a
fromArgSet set = evaluated (Lazy.fromArgSet set)

fromList :: Ord k => [(k, a)] -> Map k a
fromList entries = Foldable.foldl' (\tree (key, x) -> insert key x tree) empty entries

fromListWith :: Ord k => (a -> a -> a) -> [(k, a)] -> Map k a
fromListWith f entries = Foldable.foldl' (\tree (key, x) -> insertWith f key x tree) empty entries

fromListWithKey :: Ord k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromListWithKey f entries = Foldable.foldl' (\tree (key, x) -> insertWithKey f key x tree) empty entries

fromAscList, fromDescList :: Eq k => [(k, a)] -> Map k a
fromAscList = fromAscListWith const
fromDescList = fromDescListWith const

fromAscListWith, fromDescListWith :: Eq k => (a -> a -> a) -> [(k, a)] -> Map k a
fromAscListWith f = fromAscListWithKey (\_ -> f)
fromDescListWith f = fromDescListWithKey (\_ -> f)

fromAscListWithKey, fromDescListWithKey :: Eq k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromAscListWithKey f = fromDistinctAscList . combineRuns (\key new old -> Just $! f key new old)
fromDescListWithKey f = fromDistinctDescList . combineRuns (\key new old -> Just $! f key new old)

fromDistinctAscList, fromDistinctDescList :: [(k, a)] -> Map k a
fromDistinctAscList = evaluated . Lazy.fromDistinctAscList
fromDistinctDescList = evaluated . Lazy.fromDistinctDescList

insert :: Ord k => k -> a -> Map k a -> Map k a
insert key !x tree = Lazy.insert key x tree

insertWith :: Ord k => (a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWith _ !new y Leaf = singleton new y
insertWith f !new y (Node count left key x right) = case compare new key of
  LT -> balance (insertWith f new y left) key x right
  GT -> balance left key x (insertWith f new y right)
  EQ -> let !combined = f y x in Node count left new combined right

insertWithKey :: Ord k => (k -> a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWithKey f key = insertWith (f key) key

insertLookupWithKey :: Ord k => (k -> a -> a -> a) -> k -> a -> Map k a -> (Maybe a, Map k a)
insertLookupWithKey f key x tree = strictPair (lookup key tree) (insertWithKey f key x tree)

adjust :: Ord k => (a -> a) -> k -> Map k a -> Map k a
adjust f = adjustWithKey (\_ -> f)

adjustWithKey :: Ord k => (k -> a -> a) -> k -> Map k a -> Map k a
adjustWithKey f = Lazy.updateWithKey (\key x -> Just $! f key x)

update :: Ord k => (a -> Maybe a) -> k -> Map k a -> Map k a
update f = Lazy.update (evaluatedMaybe . f)

updateWithKey :: Ord k => (k -> a -> Maybe a) -> k -> Map k a -> Map k a
updateWithKey f = Lazy.updateWithKey (\key -> evaluatedMaybe . f key)

updateLookupWithKey :: Ord k => (k -> a -> Maybe a) -> k -> Map k a -> (Maybe a, Map k a)
updateLookupWithKey f = Lazy.updateLookupWithKey (\key -> evaluatedMaybe . f key)

alter :: Ord k => (Maybe a -> Maybe a) -> k -> Map k a -> Map k a
alter f = Lazy.alter (evaluatedMaybe . f)

alterF :: (Functor f, Ord k) => (Maybe a -> f (Maybe a)) -> k -> Map k a -> f (Map k a)
alterF f = Lazy.alterF (fmap evaluatedMaybe . f)

unionWith :: Ord k => (a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWith f = unionWithKey (\_ -> f)

unionWithKey :: Ord k => (k -> a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWithKey f = Lazy.mergeWithKey (\key x y -> Just $! f key x y) id id

unionsWith :: (Foldable f, Ord k) => (a -> a -> a) -> f (Map k a) -> Map k a
unionsWith f = Foldable.foldl' (unionWith f) empty

differenceWith :: Ord k => (a -> b -> Maybe a) -> Map k a -> Map k b -> Map k a
differenceWith f = differenceWithKey (\_ -> f)

differenceWithKey :: Ord k => (k -> a -> b -> Maybe a) -> Map k a -> Map k b -> Map k a
differenceWithKey f = mergeWithKey f id (\_ -> empty)

intersectionWith :: Ord k => (a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWith f = intersectionWithKey (\_ -> f)

intersectionWithKey :: Ord k => (k -> a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWithKey f first second = evaluated (Lazy.intersectionWithKey f first second)

mergeWithKey ::
  Ord k => (k -> a -> b -> Maybe c) -> (Map k a -> Map k c) -> (Map k b -> Map k c) -> Map k a -> Map k b -> Map k c
mergeWithKey both = Lazy.mergeWithKey (\key x y -> evaluatedMaybe (both key x y))

map :: (a -> b) -> Map k a -> Map k b
map f = mapWithKey (\_ -> f)

mapWithKey :: (k -> a -> b) -> Map k a -> Map k b
mapWithKey f tree = evaluated (Lazy.mapWithKey f tree)

traverseWithKey :: Applicative t => (k -> a -> t b) -> Map k a -> t (Map k b)
traverseWithKey f tree = fmap evaluated (Lazy.traverseWithKey f tree)

traverseMaybeWithKey :: Applicative f => (k -> a -> f (Maybe b)) -> Map k a -> f (Map k b)
traverseMaybeWithKey f tree = fmap evaluated (Lazy.traverseMaybeWithKey f tree)

mapAccum :: (a -> b -> (a, c)) -> a -> Map k b -> (a, Map k c)
mapAccum f = mapAccumWithKey (\total _ x -> f total x)

mapAccumWithKey, mapAccumRWithKey :: (a -> k -> b -> (a, c)) -> a -> Map k b -> (a, Map k c)
mapAccumWithKey f start tree = case Lazy.mapAccumWithKey f start tree of (total, new) -> (total,) $! evaluated new
mapAccumRWithKey f start tree = case Lazy.mapAccumRWithKey f start tree of (total, new) -> (total,) $! evaluated new

mapKeysWith :: Ord k2 => (a -> a -> a) -> (k1 -> k2) -> Map k1 a -> Map k2 a
mapKeysWith combine f tree = fromListWith combine [(f key, x) | (key, x) <- toList tree]

mapMaybe :: (a -> Maybe b) -> Map k a -> Map k b
mapMaybe f = mapMaybeWithKey (\_ -> f)

mapMaybeWithKey :: (k -> a -> Maybe b) -> Map k a -> Map k b
mapMaybeWithKey f = Lazy.mapMaybeWithKey (\key -> evaluatedMaybe . f key)

mapEither :: (a -> Either b c) -> Map k a -> (Map k b, Map k c)
mapEither f = mapEitherWithKey (\_ -> f)

mapEitherWithKey :: (k -> a -> Either b c) -> Map k a -> (Map k b, Map k c)
mapEitherWithKey f = Lazy.mapEitherWithKey (\key x -> either (Left $!) (Right $!) (f key x))

updateAt :: (k -> a -> Maybe a) -> Int -> Map k a -> Map k a
updateAt f = Lazy.updateAt (\key -> evaluatedMaybe . f key)

updateMin, updateMax :: (a -> Maybe a) -> Map k a -> Map k a
updateMin f = Lazy.updateMin (evaluatedMaybe . f)
updateMax f = Lazy.updateMax (evaluatedMaybe . f)

updateMinWithKey, updateMaxWithKey :: (k -> a -> Maybe a) -> Map k a -> Map k a
updateMinWithKey f = Lazy.updateMinWithKey (\key -> evaluatedMaybe . f key)
updateMaxWithKey f = Lazy.updateMaxWithKey (\key -> evaluatedMaybe . f key)
