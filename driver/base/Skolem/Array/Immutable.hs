{-# LANGUAGE RoleAnnotations #-}

-- | The class of immutable arrays, and the arrays whose elements are evaluated.
module Skolem.Array.Immutable where

import Data.Foldable (foldlM, foldr', foldrM, traverse_)
import GHC.Arr (Array, Ix (..), safeIndex, safeRangeSize)
import qualified GHC.Arr as Boxed
import Skolem.Kernel (Lexeme (..), Read (..), ReadPrec, Type, expectP, parens, prec, step)

infixl 9 !, !?, //

-- | The methods that are called unsafe take offsets from 0. Here they test them all the same.
class IArray (a :: Type -> Type -> Type) e where
  bounds :: Ix i => a i e -> (i, i)
  numElements :: Ix i => a i e -> Int
  unsafeArray :: Ix i => (i, i) -> [(Int, e)] -> a i e
  unsafeAt :: Ix i => a i e -> Int -> e
  unsafeReplace :: Ix i => a i e -> [(Int, e)] -> a i e
  unsafeAccum :: Ix i => (e -> e' -> e) -> a i e -> [(Int, e')] -> a i e
  unsafeAccumArray :: Ix i => (e -> e' -> e) -> e -> (i, i) -> [(Int, e')] -> a i e

  unsafeReplace table entries = fromBoxed (Boxed.unsafeReplace (toBoxed table) entries)
  unsafeAccum combine table entries = fromBoxed (Boxed.unsafeAccum combine (toBoxed table) entries)
  unsafeAccumArray combine start limits entries = fromBoxed (Boxed.unsafeAccumArray combine start limits entries)

toBoxed :: (IArray a e, Ix i) => a i e -> Array i e
toBoxed table = Boxed.listArray (bounds table) (elems table)

fromBoxed :: (IArray a e, Ix i) => Array i e -> a i e
fromBoxed table = listArray (Boxed.bounds table) (Boxed.elems table)

instance IArray Array e where
  bounds = Boxed.bounds
  numElements = Boxed.numElements
  unsafeArray = Boxed.unsafeArray
  unsafeAt = Boxed.unsafeAt
  unsafeReplace = Boxed.unsafeReplace
  unsafeAccum = Boxed.unsafeAccum
  unsafeAccumArray = Boxed.unsafeAccumArray

atOffsets :: Ix i => (i, i) -> [(i, e)] -> [(Int, e)]
atOffsets limits entries = let size = safeRangeSize limits in [(safeIndex limits size i, x) | (i, x) <- entries]

array :: (IArray a e, Ix i) => (i, i) -> [(i, e)] -> a i e
array limits entries = unsafeArray limits (atOffsets limits entries)

listArray :: (IArray a e, Ix i) => (i, i) -> [e] -> a i e
listArray limits items = unsafeArray limits (zip [0 .. safeRangeSize limits - 1] items)

genArray :: (IArray a e, Ix i) => (i, i) -> (i -> e) -> a i e
genArray limits element = listArray limits (map element (range limits))

accumArray :: (IArray a e, Ix i) => (e -> e' -> e) -> e -> (i, i) -> [(i, e')] -> a i e
accumArray combine start limits entries = unsafeAccumArray combine start limits (atOffsets limits entries)

(!) :: (IArray a e, Ix i) => a i e -> i -> e
table ! i = unsafeAt table $! safeIndex (bounds table) (numElements table) i

(!?) :: (IArray a e, Ix i) => a i e -> i -> Maybe e
table !? i = if inRange (bounds table) i then Just (table ! i) else Nothing

indices :: (IArray a e, Ix i) => a i e -> [i]
indices = range . bounds

elems :: (IArray a e, Ix i) => a i e -> [e]
elems table = map (unsafeAt table) [0 .. numElements table - 1]

assocs :: (IArray a e, Ix i) => a i e -> [(i, e)]
assocs table = zip (indices table) (elems table)

(//) :: (IArray a e, Ix i) => a i e -> [(i, e)] -> a i e
table // entries = unsafeReplace table (atOffsets (bounds table) entries)

accum :: (IArray a e, Ix i) => (e -> e' -> e) -> a i e -> [(i, e')] -> a i e
accum combine table entries = unsafeAccum combine table (atOffsets (bounds table) entries)

amap :: (IArray a e', IArray a e, Ix i) => (e' -> e) -> a i e' -> a i e
amap f table = listArray (bounds table) (map f (elems table))

ixmap :: (IArray a e, Ix i, Ix j) => (i, i) -> (i -> j) -> a j e -> a i e
ixmap limits source table = genArray limits (\i -> table ! source i)

foldlArray, foldlArray' :: (IArray a e, Ix i) => (b -> e -> b) -> b -> a i e -> b
foldlArray f start = foldl f start . elems
foldlArray' f start = foldl' f start . elems

foldrArray, foldrArray' :: (IArray a e, Ix i) => (e -> b -> b) -> b -> a i e -> b
foldrArray f end = foldr f end . elems
foldrArray' f end = foldr' f end . elems

foldlArrayM' :: (IArray a e, Ix i, Monad m) => (b -> e -> m b) -> b -> a i e -> m b
foldlArrayM' f start table = foldlM (\ !done x -> f done x) start (elems table) >>= (return $!)

foldrArrayM' :: (IArray a e, Ix i, Monad m) => (e -> b -> m b) -> b -> a i e -> m b
foldrArrayM' f end table = foldrM (\x !done -> f x done) end (elems table) >>= (return $!)

traverseArray_ :: (IArray a e, Ix i, Applicative f) => (e -> f b) -> a i e -> f ()
traverseArray_ f = traverse_ f . elems

forArray_ :: (IArray a e, Ix i, Applicative f) => a i e -> (e -> f b) -> f ()
forArray_ table f = traverseArray_ f table

showsIArray :: (IArray a e, Ix i, Show i, Show e) => Int -> a i e -> ShowS
showsIArray context table =
  showParen (context > 9) (showString "array " . showsPrec 11 (bounds table) . showChar ' ' . showsPrec 11 (assocs table))

readIArray :: (IArray a e, Ix i, Read i, Read e) => ReadPrec (a i e)
readIArray = parens (prec 10 (expectP (Ident "array") >> liftA2 array (step readPrec) (step readPrec)))

-- * Unboxed arrays

type role UArray nominal nominal

-- | Every element is evaluated before it is stored. "Skolem.Array.Elements" has the instances.
newtype UArray i e = UArray (Array i e)

instance (Ix i, Eq e, IArray UArray e) => Eq (UArray i e) where
  UArray x == UArray y = x == y

instance (Ix i, Ord e, IArray UArray e) => Ord (UArray i e) where
  compare (UArray x) (UArray y) = compare x y

instance (Ix i, Show i, Show e, IArray UArray e) => Show (UArray i e) where
  showsPrec = showsIArray

instance (Ix i, Read i, Read e, IArray UArray e) => Read (UArray i e) where
  readPrec = readIArray
