-- | The types that an unboxed array can hold.
module Skolem.Array.Elements () where

import Control.Monad.ST (ST, stToIO)
import Data.Int (Int16, Int32, Int64, Int8)
import Data.Word (Word16, Word32, Word64, Word8)
import GHC.Arr (Ix, boundsSTArray, newSTArray, numElementsSTArray, unsafeReadSTArray, unsafeWriteSTArray)
import qualified GHC.Arr as Boxed
import Skolem.Array.Immutable
import Skolem.Array.Mutable

-- | Takes the element for the places that get no other.
build :: Ix i => e -> (i, i) -> [(Int, e)] -> UArray i e
build = buildBy (\_ new -> new)

buildBy :: Ix i => (e -> e' -> e) -> e -> (i, i) -> [(Int, e')] -> UArray i e
buildBy combine !start limits entries = UArray (Boxed.unsafeAccumArray combine start limits entries)

update :: UArray i e -> [(Int, e)] -> UArray i e
update = updateBy (\_ new -> new)

updateBy :: (e -> e' -> e) -> UArray i e -> [(Int, e')] -> UArray i e
updateBy combine (UArray table) entries = UArray (Boxed.unsafeAccum combine table entries)

limitsOf :: UArray i e -> (i, i)
limitsOf (UArray table) = Boxed.bounds table

sizeOf :: UArray i e -> Int
sizeOf (UArray table) = Boxed.numElements table

elementOf :: UArray i e -> Int -> e
elementOf (UArray table) at = Boxed.unsafeAt table at

limitsST :: STUArray s i e -> ST s (i, i)
limitsST (STUArray table) = return $! boundsSTArray table

sizeST :: STUArray s i e -> ST s Int
sizeST (STUArray table) = return $! numElementsSTArray table

newST :: Ix i => e -> (i, i) -> ST s (STUArray s i e)
newST !start limits = STUArray <$> newSTArray limits start

getST :: STUArray s i e -> Int -> ST s e
getST (STUArray table) at = unsafeReadSTArray table at

putST :: STUArray s i e -> Int -> e -> ST s ()
putST (STUArray table) at !x = unsafeWriteSTArray table at x

limitsIO :: IOUArray i e -> IO (i, i)
limitsIO (IOUArray table) = return $! boundsSTArray table

sizeIO :: IOUArray i e -> IO Int
sizeIO (IOUArray table) = return $! numElementsSTArray table

newIO :: Ix i => e -> (i, i) -> IO (IOUArray i e)
newIO !start limits = IOUArray <$> stToIO (newSTArray limits start)

getIO :: IOUArray i e -> Int -> IO e
getIO (IOUArray table) at = stToIO (unsafeReadSTArray table at)

putIO :: IOUArray i e -> Int -> e -> IO ()
putIO (IOUArray table) at !x = stToIO (unsafeWriteSTArray table at x)

-- The instances of each type differ only in its zero. A more general one would overlap those that programs add.

instance IArray UArray Bool where
  bounds = limitsOf; numElements = sizeOf; unsafeAt = elementOf
  unsafeArray = build False; unsafeAccumArray = buildBy; unsafeReplace = update; unsafeAccum = updateBy

instance MArray (STUArray s) Bool (ST s) where
  getBounds = limitsST; getNumElements = sizeST; unsafeRead = getST; unsafeWrite = putST
  newArray = flip newST; newArray_ = newST False; unsafeNewArray_ = newST False

instance MArray IOUArray Bool IO where
  getBounds = limitsIO; getNumElements = sizeIO; unsafeRead = getIO; unsafeWrite = putIO
  newArray = flip newIO; newArray_ = newIO False; unsafeNewArray_ = newIO False

instance IArray UArray Char where
  bounds = limitsOf; numElements = sizeOf; unsafeAt = elementOf
  unsafeArray = build '\0'; unsafeAccumArray = buildBy; unsafeReplace = update; unsafeAccum = updateBy

instance MArray (STUArray s) Char (ST s) where
  getBounds = limitsST; getNumElements = sizeST; unsafeRead = getST; unsafeWrite = putST
  newArray = flip newST; newArray_ = newST '\0'; unsafeNewArray_ = newST '\0'

instance MArray IOUArray Char IO where
  getBounds = limitsIO; getNumElements = sizeIO; unsafeRead = getIO; unsafeWrite = putIO
  newArray = flip newIO; newArray_ = newIO '\0'; unsafeNewArray_ = newIO '\0'

instance IArray UArray Int where
  bounds = limitsOf; numElements = sizeOf; unsafeAt = elementOf
  unsafeArray = build 0; unsafeAccumArray = buildBy; unsafeReplace = update; unsafeAccum = updateBy

instance MArray (STUArray s) Int (ST s) where
  getBounds = limitsST; getNumElements = sizeST; unsafeRead = getST; unsafeWrite = putST
  newArray = flip newST; newArray_ = newST 0; unsafeNewArray_ = newST 0

instance MArray IOUArray Int IO where
  getBounds = limitsIO; getNumElements = sizeIO; unsafeRead = getIO; unsafeWrite = putIO
  newArray = flip newIO; newArray_ = newIO 0; unsafeNewArray_ = newIO 0

instance IArray UArray Int8 where
  bounds = limitsOf; numElements = sizeOf; unsafeAt = elementOf
  unsafeArray = build 0; unsafeAccumArray = buildBy; unsafeReplace = update; unsafeAccum = updateBy

instance MArray (STUArray s) Int8 (ST s) where
  getBounds = limitsST; getNumElements = sizeST; unsafeRead = getST; unsafeWrite = putST
  newArray = flip newST; newArray_ = newST 0; unsafeNewArray_ = newST 0

instance MArray IOUArray Int8 IO where
  getBounds = limitsIO; getNumElements = sizeIO; unsafeRead = getIO; unsafeWrite = putIO
  newArray = flip newIO; newArray_ = newIO 0; unsafeNewArray_ = newIO 0

instance IArray UArray Int16 where
  bounds = limitsOf; numElements = sizeOf; unsafeAt = elementOf
  unsafeArray = build 0; unsafeAccumArray = buildBy; unsafeReplace = update; unsafeAccum = updateBy

instance MArray (STUArray s) Int16 (ST s) where
  getBounds = limitsST; getNumElements = sizeST; unsafeRead = getST; unsafeWrite = putST
  newArray = flip newST; newArray_ = newST 0; unsafeNewArray_ = newST 0

instance MArray IOUArray Int16 IO where
  getBounds = limitsIO; getNumElements = sizeIO; unsafeRead = getIO; unsafeWrite = putIO
  newArray = flip newIO; newArray_ = newIO 0; unsafeNewArray_ = newIO 0

instance IArray UArray Int32 where
  bounds = limitsOf; numElements = sizeOf; unsafeAt = elementOf
  unsafeArray = build 0; unsafeAccumArray = buildBy; unsafeReplace = update; unsafeAccum = updateBy

instance MArray (STUArray s) Int32 (ST s) where
  getBounds = limitsST; getNumElements = sizeST; unsafeRead = getST; unsafeWrite = putST
  newArray = flip newST; newArray_ = newST 0; unsafeNewArray_ = newST 0

instance MArray IOUArray Int32 IO where
  getBounds = limitsIO; getNumElements = sizeIO; unsafeRead = getIO; unsafeWrite = putIO
  newArray = flip newIO; newArray_ = newIO 0; unsafeNewArray_ = newIO 0

instance IArray UArray Int64 where
  bounds = limitsOf; numElements = sizeOf; unsafeAt = elementOf
  unsafeArray = build 0; unsafeAccumArray = buildBy; unsafeReplace = update; unsafeAccum = updateBy

instance MArray (STUArray s) Int64 (ST s) where
  getBounds = limitsST; getNumElements = sizeST; unsafeRead = getST; unsafeWrite = putST
  newArray = flip newST; newArray_ = newST 0; unsafeNewArray_ = newST 0

instance MArray IOUArray Int64 IO where
  getBounds = limitsIO; getNumElements = sizeIO; unsafeRead = getIO; unsafeWrite = putIO
  newArray = flip newIO; newArray_ = newIO 0; unsafeNewArray_ = newIO 0

instance IArray UArray Word where
  bounds = limitsOf; numElements = sizeOf; unsafeAt = elementOf
  unsafeArray = build 0; unsafeAccumArray = buildBy; unsafeReplace = update; unsafeAccum = updateBy

instance MArray (STUArray s) Word (ST s) where
  getBounds = limitsST; getNumElements = sizeST; unsafeRead = getST; unsafeWrite = putST
  newArray = flip newST; newArray_ = newST 0; unsafeNewArray_ = newST 0

instance MArray IOUArray Word IO where
  getBounds = limitsIO; getNumElements = sizeIO; unsafeRead = getIO; unsafeWrite = putIO
  newArray = flip newIO; newArray_ = newIO 0; unsafeNewArray_ = newIO 0

instance IArray UArray Word8 where
  bounds = limitsOf; numElements = sizeOf; unsafeAt = elementOf
  unsafeArray = build 0; unsafeAccumArray = buildBy; unsafeReplace = update; unsafeAccum = updateBy

instance MArray (STUArray s) Word8 (ST s) where
  getBounds = limitsST; getNumElements = sizeST; unsafeRead = getST; unsafeWrite = putST
  newArray = flip newST; newArray_ = newST 0; unsafeNewArray_ = newST 0

instance MArray IOUArray Word8 IO where
  getBounds = limitsIO; getNumElements = sizeIO; unsafeRead = getIO; unsafeWrite = putIO
  newArray = flip newIO; newArray_ = newIO 0; unsafeNewArray_ = newIO 0

instance IArray UArray Word16 where
  bounds = limitsOf; numElements = sizeOf; unsafeAt = elementOf
  unsafeArray = build 0; unsafeAccumArray = buildBy; unsafeReplace = update; unsafeAccum = updateBy

instance MArray (STUArray s) Word16 (ST s) where
  getBounds = limitsST; getNumElements = sizeST; unsafeRead = getST; unsafeWrite = putST
  newArray = flip newST; newArray_ = newST 0; unsafeNewArray_ = newST 0

instance MArray IOUArray Word16 IO where
  getBounds = limitsIO; getNumElements = sizeIO; unsafeRead = getIO; unsafeWrite = putIO
  newArray = flip newIO; newArray_ = newIO 0; unsafeNewArray_ = newIO 0

instance IArray UArray Word32 where
  bounds = limitsOf; numElements = sizeOf; unsafeAt = elementOf
  unsafeArray = build 0; unsafeAccumArray = buildBy; unsafeReplace = update; unsafeAccum = updateBy

instance MArray (STUArray s) Word32 (ST s) where
  getBounds = limitsST; getNumElements = sizeST; unsafeRead = getST; unsafeWrite = putST
  newArray = flip newST; newArray_ = newST 0; unsafeNewArray_ = newST 0

instance MArray IOUArray Word32 IO where
  getBounds = limitsIO; getNumElements = sizeIO; unsafeRead = getIO; unsafeWrite = putIO
  newArray = flip newIO; newArray_ = newIO 0; unsafeNewArray_ = newIO 0

instance IArray UArray Word64 where
  bounds = limitsOf; numElements = sizeOf; unsafeAt = elementOf
  unsafeArray = build 0; unsafeAccumArray = buildBy; unsafeReplace = update; unsafeAccum = updateBy

instance MArray (STUArray s) Word64 (ST s) where
  getBounds = limitsST; getNumElements = sizeST; unsafeRead = getST; unsafeWrite = putST
  newArray = flip newST; newArray_ = newST 0; unsafeNewArray_ = newST 0

instance MArray IOUArray Word64 IO where
  getBounds = limitsIO; getNumElements = sizeIO; unsafeRead = getIO; unsafeWrite = putIO
  newArray = flip newIO; newArray_ = newIO 0; unsafeNewArray_ = newIO 0

instance IArray UArray Float where
  bounds = limitsOf; numElements = sizeOf; unsafeAt = elementOf
  unsafeArray = build 0; unsafeAccumArray = buildBy; unsafeReplace = update; unsafeAccum = updateBy

instance MArray (STUArray s) Float (ST s) where
  getBounds = limitsST; getNumElements = sizeST; unsafeRead = getST; unsafeWrite = putST
  newArray = flip newST; newArray_ = newST 0; unsafeNewArray_ = newST 0

instance MArray IOUArray Float IO where
  getBounds = limitsIO; getNumElements = sizeIO; unsafeRead = getIO; unsafeWrite = putIO
  newArray = flip newIO; newArray_ = newIO 0; unsafeNewArray_ = newIO 0

instance IArray UArray Double where
  bounds = limitsOf; numElements = sizeOf; unsafeAt = elementOf
  unsafeArray = build 0; unsafeAccumArray = buildBy; unsafeReplace = update; unsafeAccum = updateBy

instance MArray (STUArray s) Double (ST s) where
  getBounds = limitsST; getNumElements = sizeST; unsafeRead = getST; unsafeWrite = putST
  newArray = flip newST; newArray_ = newST 0; unsafeNewArray_ = newST 0

instance MArray IOUArray Double IO where
  getBounds = limitsIO; getNumElements = sizeIO; unsafeRead = getIO; unsafeWrite = putIO
  newArray = flip newIO; newArray_ = newIO 0; unsafeNewArray_ = newIO 0
