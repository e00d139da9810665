{-# LANGUAGE TypeFamilies, NoMonoLocalBinds #-}

-- | Finite sets.
module Data.Set
  ( Set, empty, singleton, fromList, fromAscList, fromDescList, fromDistinctAscList, fromDistinctDescList, powerSet
  , insert, delete, alterF, member, notMember, lookupLT, lookupGT, lookupLE, lookupGE, null, size, isSubsetOf
  , isProperSubsetOf, disjoint, union, difference, (\\), intersection, unions, cartesianProduct, disjointUnion
  , filter, takeWhileAntitone, dropWhileAntitone, partition, spanAntitone, split, splitMember, splitRoot
  , lookupIndex, findIndex, elemAt, deleteAt, take, drop, splitAt, map, mapMonotonic, foldr, foldr', fold, foldl
  , foldl', lookupMin, lookupMax, findMin, findMax, deleteMin, deleteMax, deleteFindMin, deleteFindMax, minView
  , maxView, toList, elems, toAscList, toDescList, valid, showTree, showTreeWith
  ) where

import Control.DeepSeq (NFData (..))
import Data.Data (Data (..), gcast1)
import qualified Data.Foldable as Foldable
import Data.Functor.Classes
import Data.List (group, tails)
import qualified Data.Map as Map
import Data.Maybe (fromMaybe, isJust)
import qualified GHC.IsList as IsList
import Skolem.Abstract
import Skolem.Kernel (Read (..), Semigroup (..), readListPrecDefault, stimesIdempotentMonoid)
import Skolem.Tree (Map (..), Set (..))
import Skolem.Wrapper
import Prelude hiding (drop, filter, foldl, foldl', foldr, map, null, splitAt, take)

infixl 9 \\

instance Eq a => Eq (Set a) where
  first == second = size first == size second && toList first == toList second

instance Ord a => Ord (Set a) where
  compare first second = compare (toList first) (toList second)

instance Show a => Show (Set a) where
  showsPrec context set = showsWrapper "fromList" context (toList set)

instance (Read a, Ord a) => Read (Set a) where
  readPrec = readWrapper "fromList" fromList
  readListPrec = readListPrecDefault

instance Ord a => Semigroup (Set a) where
  (<>) = union
  stimes = stimesIdempotentMonoid

instance Ord a => Monoid (Set a) where
  mempty = empty
  mconcat = unions

instance Foldable Set where
  foldMap f (Set tree) = Map.foldMapWithKey (\x _ -> f x) tree
  foldr = foldr
  foldr' = foldr'
  foldl = foldl
  foldl' = foldl'
  null = null
  length = size
  maximum = findMax
  minimum = findMin

instance Eq1 Set where
  liftEq same first second = size first == size second && liftEq same (toList first) (toList second)

instance Ord1 Set where
  liftCompare order first second = liftCompare order (toList first) (toList second)

instance Show1 Set where
  liftShowsPrec _ many context set = showsUnaryWith (const many) "fromList" context (toList set)

instance NFData a => NFData (Set a) where
  rnf (Set tree) = rnf tree

instance Ord a => IsList.IsList (Set a) where
  type Item (Set a) = a
  fromList = fromList
  toList = toList

instance (Data a, Ord a) => Data (Set a) where
  gfoldl apply start set = start fromList `apply` toList set
  gunfold apply start _ = apply (start fromList)
  toConstr _ = soleConstructor "Data.Set.Internal.Set" "fromList"
  dataTypeOf _ = typeWithSole "Data.Set.Internal.Set" "fromList"
  dataCast1 f = gcast1 f

both :: (Map a (), Map a ()) -> (Set a, Set a)
both (first, second) = (Set first, Set second)

entries :: [a] -> [(a, ())]
entries items = [(x, ()) | x <- items]

empty :: Set a
empty = Set Map.empty

singleton :: a -> Set a
singleton x = Set (Map.singleton x ())

fromList :: Ord a => [a] -> Set a
fromList items = Foldable.foldl' (\set x -> insert x set) empty items

-- Of equal neighbours the first stays.
fromAscList, fromDescList :: Eq a => [a] -> Set a
fromAscList items = fromDistinctAscList [x | x : _ <- group items]
fromDescList items = fromDistinctDescList [x | x : _ <- group items]

fromDistinctAscList, fromDistinctDescList :: [a] -> Set a
fromDistinctAscList = Set . Map.fromDistinctAscList . entries
fromDistinctDescList = Set . Map.fromDistinctDescList . entries

powerSet :: Set a -> Set (Set a)
powerSet set = fromDistinctAscList (fmap fromDistinctAscList (subsets (toList set)))

-- In lexicographic order.
subsets :: [a] -> [[a]]
subsets items = [] : [x : rest | x : later <- tails items, rest <- subsets later]

insert, delete :: Ord a => a -> Set a -> Set a
insert x (Set tree) = Set (Map.insert x () tree)
delete x (Set tree) = Set (Map.delete x tree)

alterF :: (Ord a, Functor f) => (Bool -> f Bool) -> a -> Set a -> f (Set a)
alterF f x set = fmap change (f present)
  where
    present = member x set
    change wanted
      | wanted == present = set
      | otherwise = if wanted then insert x set else delete x set

member, notMember :: Ord a => a -> Set a -> Bool
member x (Set tree) = Map.member x tree
notMember x set = not (member x set)

lookupLT, lookupGT, lookupLE, lookupGE :: Ord a => a -> Set a -> Maybe a
lookupLT bound (Set tree) = fmap fst (Map.lookupLT bound tree)
lookupGT bound (Set tree) = fmap fst (Map.lookupGT bound tree)
lookupLE bound (Set tree) = fmap fst (Map.lookupLE bound tree)
lookupGE bound (Set tree) = fmap fst (Map.lookupGE bound tree)

null :: Set a -> Bool
null (Set tree) = Map.null tree

size :: Set a -> Int
size (Set tree) = Map.size tree

isSubsetOf, isProperSubsetOf, disjoint :: Ord a => Set a -> Set a -> Bool
isSubsetOf (Set part) (Set whole) = Map.isSubmapOf part whole
isProperSubsetOf (Set part) (Set whole) = Map.isProperSubmapOf part whole
disjoint (Set first) (Set second) = Map.disjoint first second

union, difference, (\\), intersection :: Ord a => Set a -> Set a -> Set a
union (Set first) (Set second) = Set (Map.union first second)
difference (Set first) (Set second) = Set (Map.difference first second)
(\\) = difference
intersection (Set first) (Set second) = Set (Map.intersection first second)

unions :: (Foldable f, Ord a) => f (Set a) -> Set a
unions = Foldable.foldl' union empty

cartesianProduct :: Set a -> Set b -> Set (a, b)
cartesianProduct first second = fromDistinctAscList (liftA2 (,) (toList first) (toList second))

disjointUnion :: Set a -> Set b -> Set (Either a b)
disjointUnion first second = fromDistinctAscList (fmap Left (toList first) ++ fmap Right (toList second))

filter, takeWhileAntitone, dropWhileAntitone :: (a -> Bool) -> Set a -> Set a
filter holds (Set tree) = Set (Map.filterWithKey (\x _ -> holds x) tree)
takeWhileAntitone holds (Set tree) = Set (Map.takeWhileAntitone holds tree)
dropWhileAntitone holds (Set tree) = Set (Map.dropWhileAntitone holds tree)

partition, spanAntitone :: (a -> Bool) -> Set a -> (Set a, Set a)
partition holds (Set tree) = both (Map.partitionWithKey (\x _ -> holds x) tree)
spanAntitone holds (Set tree) = both (Map.spanAntitone holds tree)

split :: Ord a => a -> Set a -> (Set a, Set a)
split x (Set tree) = both (Map.split x tree)

splitMember :: Ord a => a -> Set a -> (Set a, Bool, Set a)
splitMember x (Set tree) = case Map.splitLookup x tree of (below, found, above) -> (Set below, isJust found, Set above)

splitRoot :: Set a -> [Set a]
splitRoot (Set tree) = fmap Set (Map.splitRoot tree)

lookupIndex :: Ord a => a -> Set a -> Maybe Int
lookupIndex x (Set tree) = Map.lookupIndex x tree

findIndex :: Ord a => a -> Set a -> Int
findIndex x set = fromMaybe (errorWithoutStackTrace "Set.findIndex: element is not in the set") (lookupIndex x set)

elemAt :: Int -> Set a -> a
elemAt position set = fst (Map.elemAt position (holding "elemAt" position set))

deleteAt :: Int -> Set a -> Set a
deleteAt position set = Set (Map.deleteAt position (holding "deleteAt" position set))

holding :: String -> Int -> Set a -> Map a ()
holding function position (Set tree)
  | position < 0 || position >= Map.size tree = errorWithoutStackTrace ("Set." ++ function ++ ": index out of range")
  | otherwise = tree

take, drop :: Int -> Set a -> Set a
take count (Set tree) = Set (Map.take count tree)
drop count (Set tree) = Set (Map.drop count tree)

splitAt :: Int -> Set a -> (Set a, Set a)
splitAt count (Set tree) = both (Map.splitAt count tree)

map :: Ord b => (a -> b) -> Set a -> Set b
map f (Set tree) = Set (Map.mapKeys f tree)

mapMonotonic :: (a -> b) -> Set a -> Set b
mapMonotonic f (Set tree) = Set (Map.mapKeysMonotonic f tree)

foldr, foldr', fold :: (a -> b -> b) -> b -> Set a -> b
foldr f end (Set tree) = Map.foldrWithKey (\x _ rest -> f x rest) end tree
foldr' f end (Set tree) = Map.foldrWithKey' (\x _ rest -> f x rest) end tree
fold = foldr

foldl, foldl' :: (a -> b -> a) -> a -> Set b -> a
foldl f start (Set tree) = Map.foldlWithKey (\total x _ -> f total x) start tree
foldl' f start (Set tree) = Map.foldlWithKey' (\total x _ -> f total x) start tree

lookupMin, lookupMax :: Set a -> Maybe a
lookupMin (Set tree) = fmap fst (Map.lookupMin tree)
lookupMax (Set tree) = fmap fst (Map.lookupMax tree)

findMin, findMax :: Set a -> a
findMin = fromMaybe (errorWithoutStackTrace "Set.findMin: empty set has no minimal element") . lookupMin
findMax = fromMaybe (errorWithoutStackTrace "Set.findMax: empty set has no maximal element") . lookupMax

deleteMin, deleteMax :: Set a -> Set a
deleteMin (Set tree) = Set (Map.deleteMin tree)
deleteMax (Set tree) = Set (Map.deleteMax tree)

deleteFindMin, deleteFindMax :: Set a -> (a, Set a)
deleteFindMin =
  fromMaybe (errorWithoutStackTrace "Set.deleteFindMin: can not return the minimal element of an empty set", empty) . minView
deleteFindMax =
  fromMaybe (errorWithoutStackTrace "Set.deleteFindMax: can not return the maximal element of an empty set", empty) . maxView

minView, maxView :: Set a -> Maybe (a, Set a)
minView set = fmap (\x -> (x, deleteMin set)) (lookupMin set)
maxView set = fmap (\x -> (x, deleteMax set)) (lookupMax set)

toList, elems, toAscList, toDescList :: Set a -> [a]
toList (Set tree) = Map.keys tree
elems = toList
toAscList = toList
toDescList = foldl (flip (:)) []

valid :: Ord a => Set a -> Bool
valid (Set tree) = Map.valid tree

showTree :: Show a => Set a -> String
showTree = showTreeWith True False

-- | A tree either hangs from its root or lies on its side. A wide one has a line between the branches.
showTreeWith :: forall a. Show a => Bool -> Bool -> Set a -> String
showTreeWith hangs isWide (Set tree) = case draw tree of (above, root, below) -> unlines (above ++ root : below)
  where
    -- The line of the root, between those above and below it.
    draw :: Map a () -> ([String], String, [String])
    draw Leaf = ([], "|", [])
    draw (Node 1 _ x _ _) = ([], show x, [])
    draw (Node _ left x _ right)
      | hangs = ([], show x, gap ++ branch "" "|  " left ++ gap ++ branch "" "   " right)
      | otherwise = (branch "   " "|  " right ++ gap, show x, gap ++ branch "|  " "   " left)
    branch :: String -> String -> Map a () -> [String]
    branch upper lower subtree = case draw subtree of
      (above, root, below) -> fmap (upper ++) above ++ ("+--" ++ root) : fmap (lower ++) below
    gap :: [String]
    gap = ["|" | isWide]
