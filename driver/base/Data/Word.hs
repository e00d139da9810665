{-# LANGUAGE DerivingStrategies #-}

-- | Unsigned integers of a fixed size, whose arithmetic wraps.
module Data.Word
  ( Word, Word8, Word16, Word32, Word64, byteSwap16, byteSwap32, byteSwap64
  , bitReverse8, bitReverse16, bitReverse32, bitReverse64
  ) where

import Data.Bits
import Data.Coerce (coerce)
import Data.Ix (Ix)
import Skolem.Kernel (fromEnumError, predError, succError, toEnumError)
import Skolem.Narrow

newtype Word8 = Word8 (Narrow Word8)
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits)

instance Width Word8 where
  typeName = "Word8"
  width = 8
  signed = False

instance Wrapper Word8 where
  wrapInt = coerce
  unwrapInt = coerce

newtype Word16 = Word16 (Narrow Word16)
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits)

instance Width Word16 where
  typeName = "Word16"
  width = 16
  signed = False

newtype Word32 = Word32 (Narrow Word32)
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits)

instance Width Word32 where
  typeName = "Word32"
  width = 32
  signed = False

newtype Word64 = Word64 Word
  deriving newtype (Eq, Ord, Show, Read, Bounded, Ix, Num, Real, Integral, Bits, FiniteBits)

instance Enum Word64 where
  succ x = if x == maxBound then succError "Word64" else x + 1
  pred x = if x == minBound then predError "Word64" else x - 1
  toEnum tag = if tag < 0 then toEnumError "Word64" tag (minBound, maxBound :: Word64) else fromIntegral tag
  fromEnum x = let tag = fromIntegral x in if tag < 0 then fromEnumError "Word64" x else tag
  enumFrom = coerce (enumFrom @Word)
  enumFromThen = coerce (enumFromThen @Word)
  enumFromTo = coerce (enumFromTo @Word)
  enumFromThenTo = coerce (enumFromThenTo @Word)

-- Reverses the order of the groups of bits, given the size of a group.
reverseGroups :: (FiniteBits a, Num a) => Int -> a -> a
reverseGroups size x = foldl' append 0 [0, size .. finiteBitSize x - 1]
  where
    append done position = shiftL done size .|. shiftR x position .&. (bit size - 1)

byteSwap16 :: Word16 -> Word16
byteSwap16 = reverseGroups 8

byteSwap32 :: Word32 -> Word32
byteSwap32 = reverseGroups 8

byteSwap64 :: Word64 -> Word64
byteSwap64 = reverseGroups 8

bitReverse8 :: Word8 -> Word8
bitReverse8 = reverseGroups 1

bitReverse16 :: Word16 -> Word16
bitReverse16 = reverseGroups 1

bitReverse32 :: Word32 -> Word32
bitReverse32 = reverseGroups 1

bitReverse64 :: Word64 -> Word64
bitReverse64 = reverseGroups 1
