{-# LANGUAGE DerivingStrategies #-}

-- | The arithmetic types of C, at the sizes that they have on 64-bit Linux.
module Foreign.C.Types
  ( CChar (..), CSChar (..), CUChar (..), CShort (..), CUShort (..), CInt (..), CUInt (..)
  , CLong (..), CULong (..), CLLong (..), CULLong (..), CBool (..), CPtrdiff (..), CSize (..)
  , CWchar (..), CSigAtomic (..), CIntPtr (..), CUIntPtr (..), CIntMax (..), CUIntMax (..), CClock (..)
  , CTime (..), CUSeconds (..), CSUSeconds (..), CFloat (..), CDouble (..), CFile, CFpos
  , CJmpBuf
  ) where

import Data.Bits (Bits, FiniteBits)
import Data.Int (Int16, Int32, Int64, Int8)
import Data.Ix (Ix)
import Data.Word (Word16, Word32, Word64, Word8)

newtype CChar = CChar Int8
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits)

newtype CSChar = CSChar Int8
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits)

newtype CUChar = CUChar Word8
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits)

newtype CShort = CShort Int16
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits)

newtype CUShort = CUShort Word16
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits)

newtype CInt = CInt Int32
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits)

newtype CUInt = CUInt Word32
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits)

newtype CLong = CLong Int64
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits)

newtype CULong = CULong Word64
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits)

newtype CLLong = CLLong Int64
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits)

newtype CULLong = CULLong Word64
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits)

newtype CBool = CBool Word8
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits)

newtype CPtrdiff = CPtrdiff Int64
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits)

newtype CSize = CSize Word64
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits)

newtype CWchar = CWchar Int32
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits)

newtype CSigAtomic = CSigAtomic Int32
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits)

newtype CIntPtr = CIntPtr Int64
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits)

newtype CUIntPtr = CUIntPtr Word64
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits)

newtype CIntMax = CIntMax Int64
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits)

newtype CUIntMax = CUIntMax Word64
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits)

newtype CClock = CClock Int64
  deriving newtype (Eq, Ord, Show, Read, Enum, Num, Real)

newtype CTime = CTime Int64
  deriving newtype (Eq, Ord, Show, Read, Enum, Num, Real)

newtype CUSeconds = CUSeconds Word32
  deriving newtype (Eq, Ord, Show, Read, Enum, Num, Real)

newtype CSUSeconds = CSUSeconds Int64
  deriving newtype (Eq, Ord, Show, Read, Enum, Num, Real)

newtype CFloat = CFloat Float
  deriving newtype (Eq, Ord, Show, Read, Enum, Num, Real, Fractional, Floating, RealFrac, RealFloat)

newtype CDouble = CDouble Double
  deriving newtype (Eq, Ord, Show, Read, Enum, Num, Real, Fractional, Floating, RealFrac, RealFloat)

-- These are only pointed to.

data CFile

data CFpos

data CJmpBuf
