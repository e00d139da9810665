{-# LANGUAGE DataKinds, MagicHash, RoleAnnotations, UnboxedTuples, UnliftedDatatypes, UnliftedNewtypes #-}

-- | Arrays of values and of bytes. Unlike GHC's, they test every index.
module Skolem.Unlifted.Arrays where

import Skolem.Builtin (Levity (..), RuntimeRep (..), TYPE)
import Skolem.Kernel
import Skolem.Unlifted
import Skolem.Unlifted.State (Held (..), withResult, withoutResult)

-- | A new vector of so many elements, from an index on.
slice :: (Int -> ST s a) -> Int -> Int -> ST s (MutableVector s a)
slice element from size = do
  copy <- vectorNew size (errorWithoutStackTrace "an element that has not been copied")
  forM_ [0 .. size - 1] (\at -> element (from + at) >>= vectorWrite copy at)
  return copy

-- * Arrays

type role Array# representational
type Array# :: forall {l}. TYPE (BoxedRep l) -> TYPE (BoxedRep Unlifted)
data Array# a = MkArray# !(Vector (Held a))

-- | It keeps its length, which Core's cannot be asked for.
type role MutableArray# nominal representational
type MutableArray# :: forall {l}. Type -> TYPE (BoxedRep l) -> TYPE (BoxedRep Unlifted)
data MutableArray# s a = MkMutableArray# !Int !(MutableVector s (Held a))

newArray# :: forall {l} (a :: TYPE (BoxedRep l)) d. Int# -> a -> State# d -> (# State# d, MutableArray# d a #)
newArray# (MkInt# size) x = withResult (fmap (\cells -> Held (MkMutableArray# size cells)) (vectorNew size (Held x)))

readArray# :: forall {l} d (a :: TYPE (BoxedRep l)). MutableArray# d a -> Int# -> State# d -> (# State# d, a #)
readArray# (MkMutableArray# _ cells) (MkInt# at) = withResult (vectorRead cells at)

writeArray# :: forall {l} d (a :: TYPE (BoxedRep l)). MutableArray# d a -> Int# -> a -> State# d -> State# d
writeArray# (MkMutableArray# _ cells) (MkInt# at) x = withoutResult (vectorWrite cells at (Held x))

indexArray# :: forall {l} (a :: TYPE (BoxedRep l)). Array# a -> Int# -> (# a #)
indexArray# (MkArray# cells) (MkInt# at) = case vectorIndex cells at of Held x -> (# x #)

sizeofArray# :: forall {l} (a :: TYPE (BoxedRep l)). Array# a -> Int#
sizeofArray# (MkArray# cells) = MkInt# (vectorLength cells)

sizeofMutableArray# :: forall {l} d (a :: TYPE (BoxedRep l)). MutableArray# d a -> Int#
sizeofMutableArray# (MkMutableArray# size _) = MkInt# size

unsafeFreezeArray# ::
  forall {l} d (a :: TYPE (BoxedRep l)). MutableArray# d a -> State# d -> (# State# d, Array# a #)
unsafeFreezeArray# (MkMutableArray# _ cells) = withResult (fmap (\frozen -> Held (MkArray# frozen)) (vectorFreeze cells))

freezeArray# ::
  forall {l} d (a :: TYPE (BoxedRep l)). MutableArray# d a -> Int# -> Int# -> State# d -> (# State# d, Array# a #)
freezeArray# (MkMutableArray# _ cells) (MkInt# from) (MkInt# size) =
  withResult (fmap (\frozen -> Held (MkArray# frozen)) (slice (vectorRead cells) from size >>= vectorFreeze))

thawArray# ::
  forall {l} (a :: TYPE (BoxedRep l)) d. Array# a -> Int# -> Int# -> State# d -> (# State# d, MutableArray# d a #)
thawArray# (MkArray# cells) (MkInt# from) (MkInt# size) =
  withResult (fmap (\copy -> Held (MkMutableArray# size copy)) (slice (\at -> return $! vectorIndex cells at) from size))

type role SmallArray# representational
type SmallArray# :: forall {l}. TYPE (BoxedRep l) -> TYPE (BoxedRep Unlifted)
data SmallArray# a = MkSmallArray# !(Vector (Held a))

type role SmallMutableArray# nominal representational
type SmallMutableArray# :: forall {l}. Type -> TYPE (BoxedRep l) -> TYPE (BoxedRep Unlifted)
data SmallMutableArray# s a = MkSmallMutableArray# !Int !(MutableVector s (Held a))

newSmallArray# :: forall {l} (a :: TYPE (BoxedRep l)) d. Int# -> a -> State# d -> (# State# d, SmallMutableArray# d a #)
newSmallArray# (MkInt# size) x = withResult (fmap (\cells -> Held (MkSmallMutableArray# size cells)) (vectorNew size (Held x)))

readSmallArray# :: forall {l} d (a :: TYPE (BoxedRep l)). SmallMutableArray# d a -> Int# -> State# d -> (# State# d, a #)
readSmallArray# (MkSmallMutableArray# _ cells) (MkInt# at) = withResult (vectorRead cells at)

writeSmallArray# :: forall {l} d (a :: TYPE (BoxedRep l)). SmallMutableArray# d a -> Int# -> a -> State# d -> State# d
writeSmallArray# (MkSmallMutableArray# _ cells) (MkInt# at) x = withoutResult (vectorWrite cells at (Held x))

indexSmallArray# :: forall {l} (a :: TYPE (BoxedRep l)). SmallArray# a -> Int# -> (# a #)
indexSmallArray# (MkSmallArray# cells) (MkInt# at) = case vectorIndex cells at of Held x -> (# x #)

sizeofSmallArray# :: forall {l} (a :: TYPE (BoxedRep l)). SmallArray# a -> Int#
sizeofSmallArray# (MkSmallArray# cells) = MkInt# (vectorLength cells)

sizeofSmallMutableArray# :: forall {l} d (a :: TYPE (BoxedRep l)). SmallMutableArray# d a -> Int#
sizeofSmallMutableArray# (MkSmallMutableArray# size _) = MkInt# size

unsafeFreezeSmallArray# ::
  forall {l} d (a :: TYPE (BoxedRep l)). SmallMutableArray# d a -> State# d -> (# State# d, SmallArray# a #)
unsafeFreezeSmallArray# (MkSmallMutableArray# _ cells) = withResult (fmap (\frozen -> Held (MkSmallArray# frozen)) (vectorFreeze cells))

freezeSmallArray# ::
  forall {l} d (a :: TYPE (BoxedRep l)). SmallMutableArray# d a -> Int# -> Int# -> State# d -> (# State# d, SmallArray# a #)
freezeSmallArray# (MkSmallMutableArray# _ cells) (MkInt# from) (MkInt# size) =
  withResult (fmap (\frozen -> Held (MkSmallArray# frozen)) (slice (vectorRead cells) from size >>= vectorFreeze))

thawSmallArray# ::
  forall {l} (a :: TYPE (BoxedRep l)) d. SmallArray# a -> Int# -> Int# -> State# d -> (# State# d, SmallMutableArray# d a #)
thawSmallArray# (MkSmallArray# cells) (MkInt# from) (MkInt# size) =
  withResult (fmap (\copy -> Held (MkSmallMutableArray# size copy)) (slice (\at -> return $! vectorIndex cells at) from size))

-- * Byte arrays. A number's lowest byte comes first

type ByteArray# :: TYPE (BoxedRep Unlifted)
data ByteArray# = MkByteArray# !(Vector Int)

type role MutableByteArray# nominal
type MutableByteArray# :: Type -> TYPE (BoxedRep Unlifted)
data MutableByteArray# s = MkMutableByteArray# !Int !(MutableVector s Int)

newByteArray# :: Int# -> State# d -> (# State# d, MutableByteArray# d #)
newByteArray# (MkInt# size) = withResult (fmap (\bytes -> Held (MkMutableByteArray# size bytes)) (vectorNew size 0))

unsafeFreezeByteArray# :: MutableByteArray# d -> State# d -> (# State# d, ByteArray# #)
unsafeFreezeByteArray# (MkMutableByteArray# _ bytes) =
  withResult (fmap (\frozen -> Held (MkByteArray# frozen)) (vectorFreeze bytes))

sizeofByteArray# :: ByteArray# -> Int#
sizeofByteArray# (MkByteArray# bytes) = MkInt# (vectorLength bytes)

sizeofMutableByteArray# :: MutableByteArray# d -> Int#
sizeofMutableByteArray# (MkMutableByteArray# size _) = MkInt# size

getSizeofMutableByteArray# :: MutableByteArray# d -> State# d -> (# State# d, Int# #)
getSizeofMutableByteArray# array state = (# state, sizeofMutableByteArray# array #)

-- | Where the bytes of an element of this width are.
bytesOf :: Int -> Int# -> [Int]
bytesOf width (MkInt# at) = [width * at .. width * at + width - 1]

fromBytes :: [Int] -> Int
fromBytes bytes = foldr (\byte higher -> byte + 256 * higher) 0 bytes

indexBytes :: Int -> ByteArray# -> Int# -> Int
indexBytes width (MkByteArray# bytes) at = fromBytes (map (vectorIndex bytes) (bytesOf width at))

readBytes :: Int -> MutableByteArray# d -> Int# -> ST d Int
readBytes width (MkMutableByteArray# _ bytes) at = fmap fromBytes (mapM (vectorRead bytes) (bytesOf width at))

writeBytes :: Int -> MutableByteArray# d -> Int# -> Int -> State# d -> State# d
writeBytes width (MkMutableByteArray# _ bytes) at n = withoutResult $
  forM_ (zip (bytesOf width at) [0, 8 ..]) (\(place, bits) -> vectorWrite bytes place $! intAnd (intShiftRight n bits) 255)

indexIntArray# :: ByteArray# -> Int# -> Int#
indexIntArray# array at = MkInt# (indexBytes 8 array at)

readIntArray# :: MutableByteArray# d -> Int# -> State# d -> (# State# d, Int# #)
readIntArray# array at = withResult (fmap (\n -> Held (MkInt# n)) (readBytes 8 array at))

writeIntArray# :: MutableByteArray# d -> Int# -> Int# -> State# d -> State# d
writeIntArray# array at (MkInt# x) = writeBytes 8 array at x

indexWordArray# :: ByteArray# -> Int# -> Word#
indexWordArray# array at = MkWord# (fromIntegral (indexBytes 8 array at))

readWordArray# :: MutableByteArray# d -> Int# -> State# d -> (# State# d, Word# #)
readWordArray# array at = withResult (fmap (\n -> Held (MkWord# (fromIntegral n))) (readBytes 8 array at))

writeWordArray# :: MutableByteArray# d -> Int# -> Word# -> State# d -> State# d
writeWordArray# array at (MkWord# x) = writeBytes 8 array at (fromIntegral x)

indexCharArray# :: ByteArray# -> Int# -> Char#
indexCharArray# array at = MkChar# (intToChar (indexBytes 1 array at))

readCharArray# :: MutableByteArray# d -> Int# -> State# d -> (# State# d, Char# #)
readCharArray# array at = withResult (fmap (\n -> Held (MkChar# (intToChar n))) (readBytes 1 array at))

writeCharArray# :: MutableByteArray# d -> Int# -> Char# -> State# d -> State# d
writeCharArray# array at (MkChar# x) = writeBytes 1 array at (charToInt x)

indexWideCharArray# :: ByteArray# -> Int# -> Char#
indexWideCharArray# array at = MkChar# (intToChar (indexBytes 4 array at))

readWideCharArray# :: MutableByteArray# d -> Int# -> State# d -> (# State# d, Char# #)
readWideCharArray# array at = withResult (fmap (\n -> Held (MkChar# (intToChar n))) (readBytes 4 array at))

writeWideCharArray# :: MutableByteArray# d -> Int# -> Char# -> State# d -> State# d
writeWideCharArray# array at (MkChar# x) = writeBytes 4 array at (charToInt x)

indexInt8Array# :: ByteArray# -> Int# -> Int8#
indexInt8Array# array at = MkInt8# (fromIntegral (indexBytes 1 array at))

readInt8Array# :: MutableByteArray# d -> Int# -> State# d -> (# State# d, Int8# #)
readInt8Array# array at = withResult (fmap (\n -> Held (MkInt8# (fromIntegral n))) (readBytes 1 array at))

writeInt8Array# :: MutableByteArray# d -> Int# -> Int8# -> State# d -> State# d
writeInt8Array# array at (MkInt8# x) = writeBytes 1 array at (fromIntegral x)

indexInt16Array# :: ByteArray# -> Int# -> Int16#
indexInt16Array# array at = MkInt16# (fromIntegral (indexBytes 2 array at))

readInt16Array# :: MutableByteArray# d -> Int# -> State# d -> (# State# d, Int16# #)
readInt16Array# array at = withResult (fmap (\n -> Held (MkInt16# (fromIntegral n))) (readBytes 2 array at))

writeInt16Array# :: MutableByteArray# d -> Int# -> Int16# -> State# d -> State# d
writeInt16Array# array at (MkInt16# x) = writeBytes 2 array at (fromIntegral x)

indexInt32Array# :: ByteArray# -> Int# -> Int32#
indexInt32Array# array at = MkInt32# (fromIntegral (indexBytes 4 array at))

readInt32Array# :: MutableByteArray# d -> Int# -> State# d -> (# State# d, Int32# #)
readInt32Array# array at = withResult (fmap (\n -> Held (MkInt32# (fromIntegral n))) (readBytes 4 array at))

writeInt32Array# :: MutableByteArray# d -> Int# -> Int32# -> State# d -> State# d
writeInt32Array# array at (MkInt32# x) = writeBytes 4 array at (fromIntegral x)

indexInt64Array# :: ByteArray# -> Int# -> Int64#
indexInt64Array# array at = MkInt64# (fromIntegral (indexBytes 8 array at))

readInt64Array# :: MutableByteArray# d -> Int# -> State# d -> (# State# d, Int64# #)
readInt64Array# array at = withResult (fmap (\n -> Held (MkInt64# (fromIntegral n))) (readBytes 8 array at))

writeInt64Array# :: MutableByteArray# d -> Int# -> Int64# -> State# d -> State# d
writeInt64Array# array at (MkInt64# x) = writeBytes 8 array at (fromIntegral x)

indexWord8Array# :: ByteArray# -> Int# -> Word8#
indexWord8Array# array at = MkWord8# (fromIntegral (indexBytes 1 array at))

readWord8Array# :: MutableByteArray# d -> Int# -> State# d -> (# State# d, Word8# #)
readWord8Array# array at = withResult (fmap (\n -> Held (MkWord8# (fromIntegral n))) (readBytes 1 array at))

writeWord8Array# :: MutableByteArray# d -> Int# -> Word8# -> State# d -> State# d
writeWord8Array# array at (MkWord8# x) = writeBytes 1 array at (fromIntegral x)

indexWord16Array# :: ByteArray# -> Int# -> Word16#
indexWord16Array# array at = MkWord16# (fromIntegral (indexBytes 2 array at))

readWord16Array# :: MutableByteArray# d -> Int# -> State# d -> (# State# d, Word16# #)
readWord16Array# array at = withResult (fmap (\n -> Held (MkWord16# (fromIntegral n))) (readBytes 2 array at))

writeWord16Array# :: MutableByteArray# d -> Int# -> Word16# -> State# d -> State# d
writeWord16Array# array at (MkWord16# x) = writeBytes 2 array at (fromIntegral x)

indexWord32Array# :: ByteArray# -> Int# -> Word32#
indexWord32Array# array at = MkWord32# (fromIntegral (indexBytes 4 array at))

readWord32Array# :: MutableByteArray# d -> Int# -> State# d -> (# State# d, Word32# #)
readWord32Array# array at = withResult (fmap (\n -> Held (MkWord32# (fromIntegral n))) (readBytes 4 array at))

writeWord32Array# :: MutableByteArray# d -> Int# -> Word32# -> State# d -> State# d
writeWord32Array# array at (MkWord32# x) = writeBytes 4 array at (fromIntegral x)

indexWord64Array# :: ByteArray# -> Int# -> Word64#
indexWord64Array# array at = MkWord64# (fromIntegral (indexBytes 8 array at))

readWord64Array# :: MutableByteArray# d -> Int# -> State# d -> (# State# d, Word64# #)
readWord64Array# array at = withResult (fmap (\n -> Held (MkWord64# (fromIntegral n))) (readBytes 8 array at))

writeWord64Array# :: MutableByteArray# d -> Int# -> Word64# -> State# d -> State# d
writeWord64Array# array at (MkWord64# x) = writeBytes 8 array at (fromIntegral x)
