{-# LANGUAGE RoleAnnotations #-}

-- | Arrays and their mutable kin, with the operations that take an offset for an index.
module GHC.Arr
  ( Ix (..), module Data.Array, amap, numElements, unsafeAt, unsafeArray, unsafeReplace, unsafeAccum, unsafeAccumArray
  , safeIndex, safeRangeSize, arrEleBottom, foldlElems, foldlElems', foldrElems, foldrElems', foldl1Elems, foldr1Elems
  , STArray, newSTArray, boundsSTArray, numElementsSTArray, readSTArray, writeSTArray, unsafeReadSTArray, unsafeWriteSTArray
  , freezeSTArray, thawSTArray, unsafeFreezeSTArray
  ) where

import Data.Array
import Skolem.Array
import Skolem.Kernel

amap :: (a -> b) -> Array i a -> Array i b
amap = fmap

numElements :: Array i e -> Int
numElements = length

unsafeAt :: Array i e -> Int -> e
unsafeAt (Array _ cells) at = vectorIndex cells at

unsafeArray :: Ix i => (i, i) -> [(Int, e)] -> Array i e
unsafeArray limits entries = create limits (vectorNew (safeRangeSize limits) arrEleBottom) (writeAll id entries)

unsafeReplace :: Array i e -> [(Int, e)] -> Array i e
unsafeReplace (Array limits cells) entries = create limits (vectorThaw cells) (writeAll id entries)

unsafeAccum :: (e -> a -> e) -> Array i e -> [(Int, a)] -> Array i e
unsafeAccum combine (Array limits cells) entries = create limits (vectorThaw cells) (accumulateAll id combine entries)

unsafeAccumArray :: Ix i => (e -> a -> e) -> e -> (i, i) -> [(Int, a)] -> Array i e
unsafeAccumArray combine start limits entries =
  create limits (vectorNew (safeRangeSize limits) start) (accumulateAll id combine entries)

safeRangeSize :: Ix i => (i, i) -> Int
safeRangeSize = sizeOf

-- | Takes the count of elements too, so as not to trust 'index'.
safeIndex :: Ix i => (i, i) -> Int -> i -> Int
safeIndex limits size i
  | 0 <= at && at < size = at
  | otherwise = errorWithoutStackTrace ("Error in array index; " ++ show at ++ " not in range [0.." ++ show size ++ ")")
  where
    !at = index limits i

arrEleBottom :: a
arrEleBottom = undefinedElement

foldlElems, foldlElems' :: (b -> a -> b) -> b -> Array i a -> b
foldlElems = foldl
foldlElems' = foldl'

foldrElems, foldrElems' :: (a -> b -> b) -> b -> Array i a -> b
foldrElems = foldr
foldrElems' = foldr'

foldl1Elems, foldr1Elems :: (a -> a -> a) -> Array i a -> a
foldl1Elems = foldl1
foldr1Elems = foldr1

type role STArray nominal nominal representational

-- | The reference is there to be compared, which a vector cannot be.
data STArray s i e = STArray !(i, i) !Int !(MutableVector s e) !(Ref s ())

instance Eq (STArray s i e) where
  STArray _ _ _ x == STArray _ _ _ y = x == y

around :: (i, i) -> Int -> MutableVector s e -> ST s (STArray s i e)
around limits size cells = refNew () >>= \identity -> return $! STArray limits size cells identity

newSTArray :: Ix i => (i, i) -> e -> ST s (STArray s i e)
newSTArray limits start = let size = safeRangeSize limits in vectorNew size start >>= around limits size

boundsSTArray :: STArray s i e -> (i, i)
boundsSTArray (STArray limits _ _ _) = limits

numElementsSTArray :: STArray s i e -> Int
numElementsSTArray (STArray _ size _ _) = size

readSTArray :: Ix i => STArray s i e -> i -> ST s e
readSTArray (STArray limits size cells _) i = vectorRead cells (safeIndex limits size i)

writeSTArray :: Ix i => STArray s i e -> i -> e -> ST s ()
writeSTArray (STArray limits size cells _) i x = vectorWrite cells (safeIndex limits size i) x

unsafeReadSTArray :: STArray s i e -> Int -> ST s e
unsafeReadSTArray (STArray _ _ cells _) at = vectorRead cells at

unsafeWriteSTArray :: STArray s i e -> Int -> e -> ST s ()
unsafeWriteSTArray (STArray _ _ cells _) at x = vectorWrite cells at x

-- | Only the first copies.
freezeSTArray, unsafeFreezeSTArray :: STArray s i e -> ST s (Array i e)
freezeSTArray table = unsafeFreezeSTArray table >>= \(Array limits cells) -> Array limits <$> (vectorThaw cells >>= vectorFreeze)
unsafeFreezeSTArray (STArray limits _ cells _) = Array limits <$> vectorFreeze cells

thawSTArray :: forall i e s. Array i e -> ST s (STArray s i e)
thawSTArray (Array limits cells) = vectorThaw cells >>= around limits (vectorLength cells)
