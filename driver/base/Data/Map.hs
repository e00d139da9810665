{-# LANGUAGE TypeFamilies, NoMonoLocalBinds #-}

-- | Finite maps, strict in their keys and lazy in their values.
module Data.Map
  ( Map, empty, fromSet, fromList, fromListWith, fromListWithKey, fromAscList, fromAscListWith, fromAscListWithKey
  , fromDescList, fromDescListWith, fromDescListWithKey, fromDistinctDescList, insert, insertWith, insertWithKey
  , insertLookupWithKey, delete, adjust, adjustWithKey, update, updateWithKey, updateLookupWithKey, alter, alterF
  , lookup, (!?), (!), findWithDefault, member, notMember, lookupLT, lookupGT, lookupLE, lookupGE, null, union
  , unionWith, unionWithKey, unions, unionsWith, difference, (\\), differenceWith, differenceWithKey, intersection
  , intersectionWith, intersectionWithKey, restrictKeys, withoutKeys, disjoint, compose, isSubmapOf
  , isProperSubmapOf, isSubmapOfBy, isProperSubmapOfBy, map, traverseMaybeWithKey, mapAccum, mapAccumWithKey
  , mapAccumRWithKey, mapKeys, mapKeysWith, mapKeysMonotonic, foldr, foldr', foldl, foldl', elems, keys, keysSet
  , assocs, toAscList, toDescList, filter, filterWithKey, partition, partitionWithKey, mapMaybe, mapMaybeWithKey
  , mapEither, mapEitherWithKey, takeWhileAntitone, dropWhileAntitone, spanAntitone, split, splitLookup, splitRoot
  , lookupIndex, findIndex, elemAt, updateAt, deleteAt, take, drop, splitAt, findMin, findMax, deleteFindMin
  , deleteFindMax, updateMin, updateMax, updateMinWithKey, updateMaxWithKey, minView, maxView, minViewWithKey
  , maxViewWithKey, size, singleton, lookupMin, lookupMax, deleteMin, deleteMax, mergeWithKey, fromDistinctAscList
  , foldrWithKey, foldlWithKey, foldrWithKey', foldlWithKey', foldMapWithKey, mapWithKey, traverseWithKey, toList
  , valid, argSet, fromArgSet
  ) where

import Control.DeepSeq (NFData (..))
import Data.Bifoldable (Bifoldable (..))
import Data.Data (Data (..), gcast2)
import qualified Data.Foldable as Foldable
import Data.Functor.Classes
import Data.Maybe (fromMaybe, isJust)
import Data.Semigroup (Arg (..))
import qualified GHC.IsList as IsList
import Skolem.Abstract
import Skolem.Kernel (Read (..), Semigroup (..), mapAccumL, mapAccumR, readListPrecDefault, stimesIdempotentMonoid)
import Skolem.Tree
import Skolem.Wrapper
import Prelude hiding (drop, filter, foldl, foldl', foldr, lookup, map, null, splitAt, take)

infixl 9 !, !?, \\

instance (Eq k, Eq a) => Eq (Map k a) where
  first == second = size first == size second && toList first == toList second

instance (Ord k, Ord a) => Ord (Map k a) where
  compare first second = compare (toList first) (toList second)

instance (Show k, Show a) => Show (Map k a) where
  showsPrec context tree = showsWrapper "fromList" context (toList tree)

instance (Ord k, Read k, Read a) => Read (Map k a) where
  readPrec = readWrapper "fromList" fromList
  readListPrec = readListPrecDefault

instance Ord k => Semigroup (Map k a) where
  (<>) = union
  stimes = stimesIdempotentMonoid

instance Ord k => Monoid (Map k a) where
  mempty = Leaf
  mconcat = unions

instance Functor (Map k) where
  fmap = map

instance Foldable (Map k) where
  foldMap f = foldMapWithKey (\_ x -> f x)
  foldr = foldr
  foldr' = foldr'
  foldl = foldl
  foldl' = foldl'
  null = null
  length = size
  maximum Leaf = errorWithoutStackTrace "Data.Foldable.maximum (for Data.Map): empty map"
  maximum tree = maximum (elems tree)
  minimum Leaf = errorWithoutStackTrace "Data.Foldable.minimum (for Data.Map): empty map"
  minimum tree = minimum (elems tree)

instance Traversable (Map k) where
  traverse f = traverseWithKey (\_ x -> f x)

instance Bifoldable Map where
  bifoldMap f g = foldMapWithKey (\key x -> f key <> g x)
  bifoldr f g = foldrWithKey (\key x rest -> f key (g x rest))

instance Eq2 Map where
  liftEq2 sameKey same first second =
    size first == size second && liftEq (liftEq2 sameKey same) (toList first) (toList second)

instance Eq k => Eq1 (Map k) where
  liftEq = liftEq2 (==)

instance Ord2 Map where
  liftCompare2 keyOrder order first second = liftCompare (liftCompare2 keyOrder order) (toList first) (toList second)

instance Ord k => Ord1 (Map k) where
  liftCompare = liftCompare2 compare

instance Show2 Map where
  liftShowsPrec2 showKey showKeys one many context tree =
    showsUnaryWith (\_ -> liftShowList2 showKey showKeys one many) "fromList" context (toList tree)

instance Show k => Show1 (Map k) where
  liftShowsPrec = liftShowsPrec2 showsPrec showList

instance (Ord k, Read k) => Read1 (Map k) where
  liftReadsPrec one many = readsData (readsUnaryWith (\_ -> liftReadList one many) "fromList" fromList)

instance (NFData k, NFData a) => NFData (Map k a) where
  rnf = foldlWithKey' (\() key x -> rnf key `seq` rnf x) ()

instance Ord k => IsList.IsList (Map k v) where
  type Item (Map k v) = (k, v)
  fromList = fromList
  toList = toList

instance (Data k, Data a, Ord k) => Data (Map k a) where
  gfoldl apply start tree = start fromList `apply` toList tree
  gunfold apply start _ = apply (start fromList)
  toConstr _ = soleConstructor "Data.Map.Internal.Map" "fromList"
  dataTypeOf _ = typeWithSole "Data.Map.Internal.Map" "fromList"
  dataCast2 f = gcast2 f

-- * Building

empty :: Map k a
empty = Leaf

fromSet :: (k -> a) -> Set k -> Map k a
fromSet f (Set tree) = mapWithKey (\key _ -> f key) tree

fromArgSet :: Set (Arg k a) -> Map k a
fromArgSet (Set tree) = fromDistinctAscList [(key, x) | Arg key x <- keys tree]

fromList :: Ord k => [(k, a)] -> Map k a
fromList entries = Foldable.foldl' (\tree (key, x) -> insert key x tree) Leaf entries

fromListWith :: Ord k => (a -> a -> a) -> [(k, a)] -> Map k a
fromListWith f entries = Foldable.foldl' (\tree (key, x) -> insertWith f key x tree) Leaf entries

fromListWithKey :: Ord k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromListWithKey f entries = Foldable.foldl' (\tree (key, x) -> insertWithKey f key x tree) Leaf entries

fromAscList :: Eq k => [(k, a)] -> Map k a
fromAscList = fromAscListWith const

fromAscListWith :: Eq k => (a -> a -> a) -> [(k, a)] -> Map k a
fromAscListWith f = fromAscListWithKey (\_ -> f)

fromAscListWithKey :: Eq k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromAscListWithKey f = fromDistinctAscList . combineRuns (\key new old -> Just (f key new old))

fromDescList :: Eq k => [(k, a)] -> Map k a
fromDescList = fromDescListWith const

fromDescListWith :: Eq k => (a -> a -> a) -> [(k, a)] -> Map k a
fromDescListWith f = fromDescListWithKey (\_ -> f)

fromDescListWithKey :: Eq k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromDescListWithKey f = fromDistinctDescList . combineRuns (\key new old -> Just (f key new old))

fromDistinctDescList :: [(k, a)] -> Map k a
fromDistinctDescList entries = fromDistinctAscList (reverse entries)

-- * Changing one key

insert :: Ord k => k -> a -> Map k a -> Map k a
insert !new y Leaf = singleton new y
insert !new y (Node count left key x right) = case compare new key of
  LT -> balance (insert new y left) key x right
  GT -> balance left key x (insert new y right)
  EQ -> Node count left new y right

insertWith :: Ord k => (a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWith _ !new y Leaf = singleton new y
insertWith f !new y (Node count left key x right) = case compare new key of
  LT -> balance (insertWith f new y left) key x right
  GT -> balance left key x (insertWith f new y right)
  EQ -> Node count left new (f y x) right

insertWithKey :: Ord k => (k -> a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWithKey f key = insertWith (f key) key

insertLookupWithKey :: Ord k => (k -> a -> a -> a) -> k -> a -> Map k a -> (Maybe a, Map k a)
insertLookupWithKey f key x tree = strictPair (lookup key tree) (insertWithKey f key x tree)

delete :: Ord k => k -> Map k a -> Map k a
delete !_ Leaf = Leaf
delete wanted (Node _ left key x right) = case compare wanted key of
  LT -> balance (delete wanted left) key x right
  GT -> balance left key x (delete wanted right)
  EQ -> append left right

adjust :: Ord k => (a -> a) -> k -> Map k a -> Map k a
adjust f = updateWithKey (\_ x -> Just (f x))

adjustWithKey :: Ord k => (k -> a -> a) -> k -> Map k a -> Map k a
adjustWithKey f = updateWithKey (\key x -> Just (f key x))

update :: Ord k => (a -> Maybe a) -> k -> Map k a -> Map k a
update f = updateWithKey (\_ x -> f x)

updateWithKey :: Ord k => (k -> a -> Maybe a) -> k -> Map k a -> Map k a
updateWithKey _ !_ Leaf = Leaf
updateWithKey f wanted (Node _ left key x right) = case compare wanted key of
  LT -> balance (updateWithKey f wanted left) key x right
  GT -> balance left key x (updateWithKey f wanted right)
  EQ -> joinMaybe left key (f key x) right

-- | Gives the new value, or the old one if it was deleted.
updateLookupWithKey :: Ord k => (k -> a -> Maybe a) -> k -> Map k a -> (Maybe a, Map k a)
updateLookupWithKey f key tree = strictPair (maybe (lookup key tree) Just (lookup key updated)) updated
  where
    updated = updateWithKey f key tree

alter :: Ord k => (Maybe a -> Maybe a) -> k -> Map k a -> Map k a
alter f !wanted Leaf = maybe Leaf (singleton wanted) (f Nothing)
alter f !wanted (Node _ left key x right) = case compare wanted key of
  LT -> balance (alter f wanted left) key x right
  GT -> balance left key x (alter f wanted right)
  EQ -> joinMaybe left key (f (Just x)) right

alterF :: (Functor f, Ord k) => (Maybe a -> f (Maybe a)) -> k -> Map k a -> f (Map k a)
alterF f key tree = fmap (\new -> alter (\_ -> new) key tree) (f (lookup key tree))

-- * Looking up

lookup :: Ord k => k -> Map k a -> Maybe a
lookup !_ Leaf = Nothing
lookup wanted (Node _ left key x right) = case compare wanted key of
  LT -> lookup wanted left
  GT -> lookup wanted right
  EQ -> Just x

(!?) :: Ord k => Map k a -> k -> Maybe a
tree !? key = lookup key tree

(!) :: Ord k => Map k a -> k -> a
tree ! key = findWithDefault (errorWithoutStackTrace "Map.!: given key is not an element in the map") key tree

findWithDefault :: Ord k => a -> k -> Map k a -> a
findWithDefault fallback key tree = fromMaybe fallback (lookup key tree)

member :: Ord k => k -> Map k a -> Bool
member key tree = isJust (lookup key tree)

notMember :: Ord k => k -> Map k a -> Bool
notMember key tree = not (member key tree)

lookupLT, lookupGT, lookupLE, lookupGE :: Ord k => k -> Map k v -> Maybe (k, v)
lookupLT bound = lastWhile (< bound) Nothing
lookupLE bound = lastWhile (<= bound) Nothing
lookupGT bound = firstOnce (> bound) Nothing
lookupGE bound = firstOnce (>= bound) Nothing

-- These two carry the best entry so far.
lastWhile, firstOnce :: (k -> Bool) -> Maybe (k, a) -> Map k a -> Maybe (k, a)
lastWhile _ best Leaf = best
lastWhile holds best (Node _ left key x right) =
  if holds key then lastWhile holds (Just (key, x)) right else lastWhile holds best left
firstOnce _ best Leaf = best
firstOnce holds best (Node _ left key x right) =
  if holds key then firstOnce holds (Just (key, x)) left else firstOnce holds best right

null :: Map k a -> Bool
null tree = size tree == 0

-- * Combining

union :: Ord k => Map k a -> Map k a -> Map k a
union = mergeWithKey (\_ x _ -> Just x) id id

unionWith :: Ord k => (a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWith f = unionWithKey (\_ -> f)

unionWithKey :: Ord k => (k -> a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWithKey f = mergeWithKey (\key x y -> Just (f key x y)) id id

unions :: (Foldable f, Ord k) => f (Map k a) -> Map k a
unions = Foldable.foldl' union Leaf

unionsWith :: (Foldable f, Ord k) => (a -> a -> a) -> f (Map k a) -> Map k a
unionsWith f = Foldable.foldl' (unionWith f) Leaf

difference, (\\) :: Ord k => Map k a -> Map k b -> Map k a
difference = differenceWithKey (\_ _ _ -> Nothing)
(\\) = difference

differenceWith :: Ord k => (a -> b -> Maybe a) -> Map k a -> Map k b -> Map k a
differenceWith f = differenceWithKey (\_ -> f)

differenceWithKey :: Ord k => (k -> a -> b -> Maybe a) -> Map k a -> Map k b -> Map k a
differenceWithKey f = mergeWithKey f id (\_ -> Leaf)

intersection :: Ord k => Map k a -> Map k b -> Map k a
intersection = mergeWithKey (\_ x _ -> Just x) (\_ -> Leaf) (\_ -> Leaf)

intersectionWith :: Ord k => (a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWith f = intersectionWithKey (\_ -> f)

intersectionWithKey :: Ord k => (k -> a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWithKey f = mergeWithKey (\key x y -> Just (f key x y)) (\_ -> Leaf) (\_ -> Leaf)

restrictKeys, withoutKeys :: Ord k => Map k a -> Set k -> Map k a
restrictKeys tree (Set wanted) = intersection tree wanted
withoutKeys tree (Set unwanted) = difference tree unwanted

disjoint :: Ord k => Map k a -> Map k b -> Bool
disjoint first second = null (intersection first second)

compose :: Ord b => Map b c -> Map a b -> Map a c
compose outer inner = mapMaybe (outer !?) inner

isSubmapOf, isProperSubmapOf :: (Ord k, Eq a) => Map k a -> Map k a -> Bool
isSubmapOf = isSubmapOfBy (==)
isProperSubmapOf = isProperSubmapOfBy (==)

isSubmapOfBy, isProperSubmapOfBy :: Ord k => (a -> b -> Bool) -> Map k a -> Map k b -> Bool
isSubmapOfBy related part whole =
  size part <= size whole && all (\(key, x) -> any (related x) (lookup key whole)) (toList part)
isProperSubmapOfBy related part whole = size part < size whole && isSubmapOfBy related part whole

-- * Mapping and folding

map :: (a -> b) -> Map k a -> Map k b
map f = mapWithKey (\_ x -> f x)

traverseMaybeWithKey :: Applicative f => (k -> a -> f (Maybe b)) -> Map k a -> f (Map k b)
traverseMaybeWithKey f tree = fmap (mapMaybe id) (traverseWithKey f tree)

mapAccum :: (a -> b -> (a, c)) -> a -> Map k b -> (a, Map k c)
mapAccum = mapAccumL

mapAccumWithKey, mapAccumRWithKey :: (a -> k -> b -> (a, c)) -> a -> Map k b -> (a, Map k c)
mapAccumWithKey f start tree = mapAccumL (\total (key, x) -> f total key x) start (mapWithKey (,) tree)
mapAccumRWithKey f start tree = mapAccumR (\total (key, x) -> f total key x) start (mapWithKey (,) tree)

mapKeys :: Ord k2 => (k1 -> k2) -> Map k1 a -> Map k2 a
mapKeys f tree = fromList [(f key, x) | (key, x) <- toList tree]

mapKeysWith :: Ord k2 => (a -> a -> a) -> (k1 -> k2) -> Map k1 a -> Map k2 a
mapKeysWith combine f tree = fromListWith combine [(f key, x) | (key, x) <- toList tree]

mapKeysMonotonic :: (k1 -> k2) -> Map k1 a -> Map k2 a
mapKeysMonotonic _ Leaf = Leaf
mapKeysMonotonic f (Node count left key x right) =
  Node count (mapKeysMonotonic f left) (f key) x (mapKeysMonotonic f right)

foldr, foldr' :: (a -> b -> b) -> b -> Map k a -> b
foldr f = foldrWithKey (\_ x rest -> f x rest)
foldr' f = foldrWithKey' (\_ x rest -> f x rest)

foldl, foldl' :: (a -> b -> a) -> a -> Map k b -> a
foldl f = foldlWithKey (\total _ x -> f total x)
foldl' f = foldlWithKey' (\total _ x -> f total x)

elems :: Map k a -> [a]
elems = foldr (:) []

keys :: Map k a -> [k]
keys = foldrWithKey (\key _ rest -> key : rest) []

keysSet :: Map k a -> Set k
keysSet tree = Set (map (\_ -> ()) tree)

argSet :: Map k a -> Set (Arg k a)
argSet tree = Set (fromDistinctAscList [(Arg key x, ()) | (key, x) <- toList tree])

assocs, toAscList, toDescList :: Map k a -> [(k, a)]
assocs = toList
toAscList = toList
toDescList = foldlWithKey (\rest key x -> (key, x) : rest) []

-- * Filtering and splitting

filter :: (a -> Bool) -> Map k a -> Map k a
filter holds = filterWithKey (\_ -> holds)

filterWithKey :: (k -> a -> Bool) -> Map k a -> Map k a
filterWithKey holds = mapMaybeWithKey (\key x -> if holds key x then Just x else Nothing)

partition :: (a -> Bool) -> Map k a -> (Map k a, Map k a)
partition holds = partitionWithKey (\_ -> holds)

partitionWithKey :: (k -> a -> Bool) -> Map k a -> (Map k a, Map k a)
partitionWithKey holds = mapEitherWithKey (\key x -> if holds key x then Left x else Right x)

mapMaybe :: (a -> Maybe b) -> Map k a -> Map k b
mapMaybe f = mapMaybeWithKey (\_ -> f)

mapMaybeWithKey :: (k -> a -> Maybe b) -> Map k a -> Map k b
mapMaybeWithKey _ Leaf = Leaf
mapMaybeWithKey f (Node _ left key x right) = joinMaybe (mapMaybeWithKey f left) key (f key x) (mapMaybeWithKey f right)

mapEither :: (a -> Either b c) -> Map k a -> (Map k b, Map k c)
mapEither f = mapEitherWithKey (\_ -> f)

mapEitherWithKey :: (k -> a -> Either b c) -> Map k a -> (Map k b, Map k c)
mapEitherWithKey f tree =
  strictPair (mapMaybe (either Just (\_ -> Nothing)) sides) (mapMaybe (either (\_ -> Nothing) Just) sides)
  where
    sides = mapWithKey f tree

takeWhileAntitone, dropWhileAntitone :: (k -> Bool) -> Map k a -> Map k a
takeWhileAntitone holds tree = take (countWhile holds tree) tree
dropWhileAntitone holds tree = drop (countWhile holds tree) tree

spanAntitone :: (k -> Bool) -> Map k a -> (Map k a, Map k a)
spanAntitone holds tree = splitAt (countWhile holds tree) tree

countWhile :: (k -> Bool) -> Map k a -> Int
countWhile _ Leaf = 0
countWhile holds (Node _ left key _ right) =
  if holds key then size left + 1 + countWhile holds right else countWhile holds left

split :: Ord k => k -> Map k a -> (Map k a, Map k a)
split key tree = case splitAround key tree of Split below _ above -> (below, above)

splitLookup :: Ord k => k -> Map k a -> (Map k a, Maybe a, Map k a)
splitLookup key tree = case splitAround key tree of Split below found above -> (below, found, above)

splitRoot :: Map k b -> [Map k b]
splitRoot Leaf = []
splitRoot (Node _ left key x right) = [left, singleton key x, right]

-- * By position

lookupIndex :: Ord k => k -> Map k a -> Maybe Int
lookupIndex key tree = if member key tree then Just (countWhile (< key) tree) else Nothing

findIndex :: Ord k => k -> Map k a -> Int
findIndex key tree =
  fromMaybe (errorWithoutStackTrace "Map.findIndex: element is not in the map") (lookupIndex key tree)

elemAt :: Int -> Map k a -> (k, a)
elemAt _ Leaf = errorWithoutStackTrace "Map.elemAt: index out of range"
elemAt position (Node _ left key x right) = case compare position (size left) of
  LT -> elemAt position left
  GT -> elemAt (position - size left - 1) right
  EQ -> (key, x)

updateAt :: (k -> a -> Maybe a) -> Int -> Map k a -> Map k a
updateAt _ _ Leaf = errorWithoutStackTrace "Map.updateAt: index out of range"
updateAt f position (Node _ left key x right) = case compare position (size left) of
  LT -> balance (updateAt f position left) key x right
  GT -> balance left key x (updateAt f (position - size left - 1) right)
  EQ -> joinMaybe left key (f key x) right

deleteAt :: Int -> Map k a -> Map k a
deleteAt position tree
  | position < 0 || position >= size tree = errorWithoutStackTrace "Map.deleteAt: index out of range"
  | otherwise = updateAt (\_ _ -> Nothing) position tree

take, drop :: Int -> Map k a -> Map k a
take _ Leaf = Leaf
take count (Node _ left key x right)
  | count <= size left = take count left
  | otherwise = join left key x (take (count - size left - 1) right)
drop _ Leaf = Leaf
drop count (Node _ left key x right)
  | count <= size left = join (drop count left) key x right
  | otherwise = drop (count - size left - 1) right

splitAt :: Int -> Map k a -> (Map k a, Map k a)
splitAt count tree = strictPair (take count tree) (drop count tree)

-- * The least and the greatest key

findMin, findMax :: Map k a -> (k, a)
findMin = fromMaybe (errorWithoutStackTrace "Map.findMin: empty map has no minimal element") . lookupMin
findMax = fromMaybe (errorWithoutStackTrace "Map.findMax: empty map has no maximal element") . lookupMax

deleteFindMin, deleteFindMax :: Map k a -> ((k, a), Map k a)
deleteFindMin =
  fromMaybe (errorWithoutStackTrace "Map.deleteFindMin: can not return the minimal element of an empty map", Leaf) . minViewWithKey
deleteFindMax =
  fromMaybe (errorWithoutStackTrace "Map.deleteFindMax: can not return the maximal element of an empty map", Leaf) . maxViewWithKey

updateMin, updateMax :: (a -> Maybe a) -> Map k a -> Map k a
updateMin f = updateMinWithKey (\_ -> f)
updateMax f = updateMaxWithKey (\_ -> f)

updateMinWithKey, updateMaxWithKey :: (k -> a -> Maybe a) -> Map k a -> Map k a
updateMinWithKey f tree = if null tree then Leaf else updateAt f 0 tree
updateMaxWithKey f tree = if null tree then Leaf else updateAt f (size tree - 1) tree

minView, maxView :: Map k a -> Maybe (a, Map k a)
minView tree = fmap (\(_, x) -> (x, deleteMin tree)) (lookupMin tree)
maxView tree = fmap (\(_, x) -> (x, deleteMax tree)) (lookupMax tree)

minViewWithKey, maxViewWithKey :: Map k a -> Maybe ((k, a), Map k a)
minViewWithKey tree = fmap (\entry -> (entry, deleteMin tree)) (lookupMin tree)
maxViewWithKey tree = fmap (\entry -> (entry, deleteMax tree)) (lookupMax tree)
