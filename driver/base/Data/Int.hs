{-# LANGUAGE DerivingStrategies #-}

-- | Signed integers of a fixed size, whose arithmetic wraps.
module Data.Int (Int, Int8, Int16, Int32, Int64) where

import Data.Bits (Bits, FiniteBits)
import Data.Coerce (coerce)
import Data.Ix (Ix)
import Skolem.Kernel (predError, succError)
import Skolem.Narrow

newtype Int8 = Int8 (Narrow Int8)
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits)

instance Width Int8 where
  typeName = "Int8"
  width = 8
  signed = True

newtype Int16 = Int16 (Narrow Int16)
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits)

instance Width Int16 where
  typeName = "Int16"
  width = 16
  signed = True

newtype Int32 = Int32 (Narrow Int32)
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits)

instance Width Int32 where
  typeName = "Int32"
  width = 32
  signed = True

newtype Int64 = Int64 Int
  deriving newtype (Eq, Ord, Show, Read, Bounded, Ix, Num, Real, Integral, Bits, FiniteBits)

instance Wrapper Int64 where
  wrapInt = coerce
  unwrapInt = coerce

instance Enum Int64 where
  succ x = if x == maxBound then succError "Int64" else x + 1
  pred x = if x == minBound then predError "Int64" else x - 1
  toEnum tag = Int64 tag
  fromEnum (Int64 x) = x
  enumFrom = coerce (enumFrom @Int)
  enumFromThen = coerce (enumFromThen @Int)
  enumFromTo = coerce (enumFromTo @Int)
  enumFromThenTo = coerce (enumFromThenTo @Int)
