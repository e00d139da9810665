{-# LANGUAGE PatternSynonyms, TypeFamilies, ViewPatterns #-}

-- | Finite sequences. The ends take constant time, and a position takes time logarithmic in its distance from the
-- nearer end.
module Data.Sequence
  ( Seq (Empty, (:<|), (:|>)), ViewL (..), ViewR (..), viewl, viewr,
    empty, singleton, (<|), (|>), (><), fromList, fromFunction, fromArray, replicate, replicateA, replicateM,
    cycleTaking, iterateN, unfoldr, unfoldl,
    null, length, lookup, (!?), index, adjust, adjust', update, insertAt, deleteAt,
    take, drop, splitAt, tails, inits, chunksOf, takeWhileL, takeWhileR, dropWhileL, dropWhileR, spanl, spanr, breakl,
    breakr, partition, filter,
    elemIndexL, elemIndexR, elemIndicesL, elemIndicesR, findIndexL, findIndexR, findIndicesL, findIndicesR,
    foldMapWithIndex, foldlWithIndex, foldrWithIndex, mapWithIndex, traverseWithIndex, reverse, intersperse, scanl,
    scanl1, scanr, scanr1, sort, sortBy, sortOn, unstableSort, unstableSortBy, unstableSortOn,
    zip, zipWith, zip3, zipWith3, zip4, zipWith4, unzip, unzipWith,
  )
where

import Control.Applicative (Alternative)
import qualified Control.Applicative as Applicative
import Control.DeepSeq (NFData (..))
import Control.Monad (MonadPlus)
import Control.Monad.Fix (MonadFix (..), fix)
import Control.Monad.Zip (MonadZip (..))
import Data.Array (Array, Ix, elems)
import Data.Data (Data (..), DataType, Fixity (..), constrIndex, gcast1, indexConstr, mkConstrTag, mkDataType)
import Data.Foldable (foldr', toList)
import qualified Data.Foldable as Foldable
import Data.Functor.Classes
import Data.Functor.Identity (Identity (..))
import qualified Data.List as List
import Data.Maybe (fromMaybe, listToMaybe)
import Data.Semigroup (Semigroup (..), stimesMonoid)
import Data.String (IsString (..))
import GHC.Generics (Generic, Generic1)
import qualified GHC.IsList as IsList
import Prelude hiding
  ( drop, filter, length, lookup, null, replicate, reverse, scanl, scanl1, scanr, scanr1, splitAt, take, unzip, zip, zip3
  , zipWith, zipWith3
  )
import Skolem.Fingers (End (..), Fingers (..), Node (..), Split (..))
import qualified Skolem.Fingers as Fingers
import Skolem.Kernel (Read (..), readListPrecDefault)
import Skolem.Wrapper

infixr 5 <|, ><, :<, :<|
infixl 5 |>, :>, :|>
infixl 9 !?

newtype Seq a = Seq (Fingers a)

instance Eq a => Eq (Seq a) where
  (==) = eq1

instance Ord a => Ord (Seq a) where
  compare = compare1

instance Show a => Show (Seq a) where
  showsPrec context items = showsWrapper "fromList" context (toList items)

instance Read a => Read (Seq a) where
  readPrec = readWrapper "fromList" fromList
  readListPrec = readListPrecDefault

instance Eq1 Seq where
  liftEq same left right = length left == length right && liftEq same (toList left) (toList right)

instance Ord1 Seq where
  liftCompare order left right = liftCompare order (toList left) (toList right)

instance Show1 Seq where
  liftShowsPrec _ showItems context items = showsUnaryWith (const showItems) "fromList" context (toList items)

instance Read1 Seq where
  liftReadsPrec _ readItems = readsData (readsUnaryWith (const readItems) "fromList" fromList)

instance Semigroup (Seq a) where
  (<>) = (><)
  stimes count items = stimesMonoid (max 0 count) items

instance Monoid (Seq a) where
  mempty = empty

instance Functor Seq where
  fmap f = mapWithIndex (\_ x -> f x)
  x <$ items = replicate (length items) x

instance Foldable Seq where
  foldr f end (Seq tree) = Fingers.foldRight f end tree
  foldl f start items = foldr (flip f) start (reverse items)
  foldl' f start (Seq tree) = Fingers.foldLeft' f start tree
  foldr' f end items = foldl' (flip f) end (reverse items)
  foldr1 f (rest :|> x) = foldr f x rest
  foldr1 _ _ = errorWithoutStackTrace "foldr1: empty sequence"
  foldl1 f (x :<| rest) = foldl f x rest
  foldl1 _ _ = errorWithoutStackTrace "foldl1: empty sequence"
  length = length
  null = null

instance Traversable Seq where
  traverse f (Seq tree) = fmap Seq (Fingers.traverseTree f tree)

instance Applicative Seq where
  pure = singleton
  functions <*> items = functions >>= (`fmap` items)
  counted *> items = stimes (length counted) items

instance Monad Seq where
  items >>= next = foldl' (\done x -> done >< next x) empty items
  (>>) = (*>)

instance MonadFail Seq where
  fail _ = empty

instance Alternative Seq where
  empty = empty
  (<|>) = (><)

instance MonadPlus Seq

instance MonadFix Seq where
  mfix f = fromFunction (length (f tooEarly)) (\position -> fix (\x -> index (f x) position))
    where
      tooEarly = errorWithoutStackTrace "mfix for Data.Sequence.Seq applied to strict function."

instance MonadZip Seq where
  mzipWith = zipWith
  munzip = unzip

instance NFData a => NFData (Seq a) where
  rnf = foldl' (\() x -> rnf x) ()

instance a ~ Char => IsString (Seq a) where
  fromString = fromList

instance IsList.IsList (Seq a) where
  type Item (Seq a) = a
  fromList = fromList
  toList = toList

instance Data a => Data (Seq a) where
  gfoldl apply start (x :<| rest) = start (<|) `apply` x `apply` rest
  gfoldl _ start _ = start empty
  gunfold apply start constructor = if constrIndex constructor == 1 then start empty else apply (apply (start (<|)))
  toConstr items = indexConstr described (if null items then 1 else 2)
  dataTypeOf _ = described
  dataCast1 f = gcast1 f

described :: DataType
described =
  mkDataType "Data.Sequence.Seq" [mkConstrTag described "empty" 1 [] Prefix, mkConstrTag described "<|" 2 [] Infix]

-- * The ends

data ViewL a = EmptyL | a :< Seq a
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable, Data, Generic, Generic1)

data ViewR a = EmptyR | Seq a :> a
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable, Data, Generic, Generic1)

viewl :: Seq a -> ViewL a
viewl (Seq tree) = case Fingers.first tree of
  End (Leaf x) rest -> x :< Seq rest
  _ -> EmptyL

viewr :: Seq a -> ViewR a
viewr (Seq tree) = case Fingers.final tree of
  End (Leaf x) rest -> Seq rest :> x
  _ -> EmptyR

pattern Empty :: Seq a
pattern Empty = Seq Nil

pattern (:<|) :: a -> Seq a -> Seq a
pattern x :<| rest <- (viewl -> x :< rest) where (:<|) = (<|)

pattern (:|>) :: Seq a -> a -> Seq a
pattern rest :|> x <- (viewr -> rest :> x) where (:|>) = (|>)

{-# COMPLETE Empty, (:<|) #-}
{-# COMPLETE Empty, (:|>) #-}

-- * Building

empty :: Seq a
empty = Seq Nil

singleton :: a -> Seq a
singleton x = Seq (One (Leaf x))

(<|) :: a -> Seq a -> Seq a
x <| Seq tree = Seq (Fingers.cons (Leaf x) tree)

(|>) :: Seq a -> a -> Seq a
Seq tree |> x = Seq (Fingers.snoc tree (Leaf x))

(><) :: Seq a -> Seq a -> Seq a
Seq left >< Seq right = Seq (Fingers.join left [] right)

fromList :: [a] -> Seq a
fromList items = foldl' (|>) empty items

fromFunction :: Int -> (Int -> a) -> Seq a
fromFunction count f
  | count < 0 = errorWithoutStackTrace "Data.Sequence.fromFunction called with negative len"
  | otherwise = Seq (Fingers.generate count (+) f 0)

fromArray :: Ix i => Array i a -> Seq a
fromArray array = fromList (elems array)

nonNegative :: String -> Int -> Int
nonNegative function count
  | count < 0 = errorWithoutStackTrace (function ++ " takes a nonnegative integer argument")
  | otherwise = count

replicate :: Int -> a -> Seq a
replicate count x = runIdentity (replicateA (nonNegative "replicate" count) (Identity x))

replicateA, replicateM :: Applicative f => Int -> f a -> f (Seq a)
replicateA count action = fmap Seq (Fingers.replicateA (nonNegative "replicateA" count) action)
replicateM = replicateA

cycleTaking :: Int -> Seq a -> Seq a
cycleTaking count items
  | count <= 0 = empty
  | null items = errorWithoutStackTrace "cycleTaking cannot take a positive number of elements from an empty cycle."
  | otherwise = stimes (count `quot` length items) items >< take (count `rem` length items) items

iterateN :: Int -> (a -> a) -> a -> Seq a
iterateN count next start = fromList (List.take (nonNegative "iterateN" count) (iterate next start))

unfoldr :: (b -> Maybe (a, b)) -> b -> Seq a
unfoldr step seed = fromList (List.unfoldr step seed)

unfoldl :: (b -> Maybe (b, a)) -> b -> Seq a
unfoldl step seed = foldl' (flip (<|)) empty (List.unfoldr (fmap (\(next, x) -> (x, next)) . step) seed)

-- * Positions

null :: Seq a -> Bool
null Empty = True
null _ = False

length :: Seq a -> Int
length (Seq tree) = Fingers.size tree

holds :: Seq a -> Int -> Bool
holds items position = position >= 0 && position < length items

lookup :: Int -> Seq a -> Maybe a
lookup position items@(Seq tree)
  | items `holds` position, Leaf x <- Fingers.leafAt position tree = Just x
  | otherwise = Nothing

(!?) :: Seq a -> Int -> Maybe a
items !? position = lookup position items

index :: Seq a -> Int -> a
index items position = fromMaybe (errorWithoutStackTrace message) (lookup position items)
  where
    message = "index out of bounds in call to: Data.Sequence.index " ++ show position

replaceAt :: (a -> Node a) -> Int -> Seq a -> Seq a
replaceAt change position items@(Seq tree) =
  if items `holds` position then Seq (Fingers.replaceAt change position tree) else items

adjust, adjust' :: (a -> a) -> Int -> Seq a -> Seq a
adjust f = replaceAt (\x -> Leaf (f x))
adjust' f = replaceAt (\x -> Leaf $! f x)

update, insertAt :: Int -> a -> Seq a -> Seq a
update position x = replaceAt (\_ -> Leaf x) position
insertAt position x items = case splitAt position items of (Seq left, Seq right) -> Seq (Fingers.join left [Leaf x] right)

deleteAt :: Int -> Seq a -> Seq a
deleteAt position items@(Seq tree)
  | items `holds` position, Split _ left _ right <- Fingers.split position tree = Seq left >< Seq right
  | otherwise = items

-- * Parts

-- | Only the part that is used is built.
cut :: Int -> Seq a -> (Seq a, Seq a)
cut count items@(Seq tree)
  | count <= 0 = (empty, items)
  | count >= length items = (items, empty)
  | Split _ left node right <- Fingers.split count tree = (Seq left, Seq (Fingers.cons node right))

take, drop :: Int -> Seq a -> Seq a
take count items = fst (cut count items)
drop count items = snd (cut count items)

splitAt :: Int -> Seq a -> (Seq a, Seq a)
splitAt count items = case cut count items of parts@(!_, !_) -> parts

tails, inits :: Seq a -> Seq (Seq a)
tails items = Seq (Fingers.generate (length items + 1) drop id items)
inits items =
  reverse (Seq (Fingers.generate (length items + 1) (\count rest -> take (length rest - count) rest) id items))

chunksOf :: Int -> Seq a -> Seq (Seq a)
chunksOf count items
  | null items = empty
  | count <= 0 =
      errorWithoutStackTrace "chunksOf: A non-empty sequence can only be broken up into positively-sized chunks."
  | otherwise = Seq (Fingers.generate ((length items - 1) `quot` count + 1) (drop . (* count)) (take count) items)

takeWhileL, takeWhileR, dropWhileL, dropWhileR, filter :: (a -> Bool) -> Seq a -> Seq a
takeWhileL test = fst . spanl test
takeWhileR test = fst . spanr test
dropWhileL test = snd . spanl test
dropWhileR test = snd . spanr test
filter test items = foldl' (\kept x -> if test x then kept |> x else kept) empty items

spanl, spanr, breakl, breakr, partition :: (a -> Bool) -> Seq a -> (Seq a, Seq a)
spanl test = breakl (not . test)
spanr test = breakr (not . test)
breakl test items = splitAt (fromMaybe (length items) (findIndexL test items)) items
breakr test items = case splitAt (maybe 0 (+ 1) (findIndexR test items)) items of (front, back) -> (back, front)
partition test items = foldl' place (empty, empty) items
  where
    place (!passed, !failed) x = if test x then (passed |> x, failed) else (passed, failed |> x)

-- * Searching

elemIndexL, elemIndexR :: Eq a => a -> Seq a -> Maybe Int
elemIndexL x = findIndexL (x ==)
elemIndexR x = findIndexR (x ==)

elemIndicesL, elemIndicesR :: Eq a => a -> Seq a -> [Int]
elemIndicesL x = findIndicesL (x ==)
elemIndicesR x = findIndicesR (x ==)

findIndexL, findIndexR :: (a -> Bool) -> Seq a -> Maybe Int
findIndexL test = listToMaybe . findIndicesL test
findIndexR test = listToMaybe . findIndicesR test

findIndicesL, findIndicesR :: (a -> Bool) -> Seq a -> [Int]
findIndicesL test items = List.findIndices test (toList items)
findIndicesR test items = map (length items - 1 -) (findIndicesL test (reverse items))

-- * Folding and transforming

foldMapWithIndex :: Monoid m => (Int -> a -> m) -> Seq a -> m
foldMapWithIndex f = Foldable.fold . mapWithIndex f

foldlWithIndex :: (b -> Int -> a -> b) -> b -> Seq a -> b
foldlWithIndex f start = foldl (\done (position, x) -> f done position x) start . mapWithIndex (,)

foldrWithIndex :: (Int -> a -> b -> b) -> b -> Seq a -> b
foldrWithIndex f end = foldr ($) end . mapWithIndex f

mapWithIndex :: (Int -> a -> b) -> Seq a -> Seq b
mapWithIndex f (Seq tree) = Seq (Fingers.mapWithIndex f tree)

traverseWithIndex :: Applicative f => (Int -> a -> f b) -> Seq a -> f (Seq b)
traverseWithIndex f = sequenceA . mapWithIndex f

reverse :: Seq a -> Seq a
reverse (Seq tree) = Seq (Fingers.mirror tree)

viaList :: ([a] -> [b]) -> Seq a -> Seq b
viaList f items = fromList (f (toList items))

intersperse :: a -> Seq a -> Seq a
intersperse separator = viaList (List.intersperse separator)

scanl :: (a -> b -> a) -> a -> Seq b -> Seq a
scanl f start = viaList (List.scanl f start)

scanr :: (a -> b -> b) -> b -> Seq a -> Seq b
scanr f end = viaList (List.scanr f end)

scanl1, scanr1 :: (a -> a -> a) -> Seq a -> Seq a
scanl1 f (x :<| rest) = scanl f x rest
scanl1 _ _ = errorWithoutStackTrace "scanl1 takes a nonempty sequence as an argument"
scanr1 f (rest :|> x) = scanr f x rest
scanr1 _ _ = errorWithoutStackTrace "scanr1 takes a nonempty sequence as an argument"

sort, unstableSort :: Ord a => Seq a -> Seq a
sort = viaList List.sort
unstableSort = sort

sortBy, unstableSortBy :: (a -> a -> Ordering) -> Seq a -> Seq a
sortBy order = viaList (List.sortBy order)
unstableSortBy = sortBy

sortOn, unstableSortOn :: Ord b => (a -> b) -> Seq a -> Seq a
sortOn key = viaList (List.sortOn key)
unstableSortOn = sortOn

-- * Zipping

zip :: Seq a -> Seq b -> Seq (a, b)
zip = zipWith (,)

zip3 :: Seq a -> Seq b -> Seq c -> Seq (a, b, c)
zip3 = zipWith3 (,,)

zip4 :: Seq a -> Seq b -> Seq c -> Seq d -> Seq (a, b, c, d)
zip4 = zipWith4 (,,,)

zipWith :: (a -> b -> c) -> Seq a -> Seq b -> Seq c
zipWith f left = viaList (List.zipWith f (toList left))

zipWith3 :: (a -> b -> c -> d) -> Seq a -> Seq b -> Seq c -> Seq d
zipWith3 f one two = viaList (List.zipWith3 f (toList one) (toList two))

zipWith4 :: (a -> b -> c -> d -> e) -> Seq a -> Seq b -> Seq c -> Seq d -> Seq e
zipWith4 f one two three = viaList (List.zipWith4 f (toList one) (toList two) (toList three))

unzip :: Seq (a, b) -> (Seq a, Seq b)
unzip pairs = (fmap fst pairs, fmap snd pairs)

unzipWith :: (a -> (b, c)) -> Seq a -> (Seq b, Seq c)
unzipWith f = unzip . fmap f
