{-# LANGUAGE AllowAmbiguousTypes, DerivingStrategies #-}

-- | Integers of fewer than 64 bits, which "Data.Int" and "Data.Word" wrap.
module Skolem.Narrow (Narrow (..), Width (..), Wrapper (..)) where

import Data.Bits
import Data.Kind (Type)
import Skolem.Kernel
  ( ArithException (..), Ix (..), Read (..), boundedEnumFrom, boundedEnumFromThen, predError, readIntegral
  , readListPrecDefault, succError, raiseException, toEnumError, wordShiftRight
  )

-- | The Int is always between the bounds of the type.
newtype Narrow (w :: Type) = Narrow Int
  deriving newtype (Eq, Ord, Show)

class Width (w :: Type) where
  typeName :: String
  width :: Int
  signed :: Bool

-- | Conversions that cost nothing. The caller sees to it that the Int is between the bounds.
class Wrapper w where
  wrapInt :: Int -> w
  unwrapInt :: w -> Int

instance Wrapper Int where
  wrapInt x = x
  unwrapInt x = x

-- Keeps the low bits.
narrow :: forall w. Width w => Int -> Narrow w
narrow x = Narrow (if signed @w then unsafeShiftR high spare else wordShiftRight high spare)
  where
    spare, high :: Int
    !spare = 64 - width @w
    !high = unsafeShiftL x spare

-- The bits without the sign's extension.
unsigned :: forall w. Width w => Narrow w -> Int
unsigned (Narrow x) = x .&. (bit (width @w) - 1)

-- Only minBound over -1 leaves the range.
quotient :: Width w => Int -> Narrow w
quotient x = if narrowed == Narrow x then narrowed else raiseException Overflow
  where
    narrowed = narrow x

instance Width w => Read (Narrow w) where
  readPrec = readIntegral
  readListPrec = readListPrecDefault

instance Width w => Bounded (Narrow w) where
  minBound = if signed @w then bit (width @w - 1) else Narrow 0
  maxBound = complement minBound

instance Width w => Enum (Narrow w) where
  succ x = if x == maxBound then succError (typeName @w) else x + 1
  pred x = if x == minBound then predError (typeName @w) else x - 1
  toEnum tag
    | narrow @w tag == Narrow tag = Narrow tag
    | otherwise = toEnumError (typeName @w) tag (minBound :: Narrow w, maxBound)
  fromEnum (Narrow x) = x
  enumFrom = boundedEnumFrom
  enumFromThen = boundedEnumFromThen

instance Width w => Ix (Narrow w) where
  range (low, high) = enumFromTo low high
  unsafeIndex (Narrow low, _) (Narrow x) = x - low
  inRange (low, high) x = low <= x && x <= high

instance Width w => Num (Narrow w) where
  Narrow x + Narrow y = narrow (x + y)
  Narrow x - Narrow y = narrow (x - y)
  Narrow x * Narrow y = narrow (x * y)
  negate (Narrow x) = narrow (negate x)
  abs (Narrow x) = narrow (abs x)
  signum (Narrow x) = Narrow (signum x)
  fromInteger n = narrow (fromInteger n)

instance Width w => Real (Narrow w) where
  toRational (Narrow x) = toRational x

instance Width w => Integral (Narrow w) where
  quot (Narrow x) (Narrow y) = quotient (quot x y)
  rem (Narrow x) (Narrow y) = Narrow (rem x y)
  div (Narrow x) (Narrow y) = quotient (div x y)
  mod (Narrow x) (Narrow y) = Narrow (mod x y)
  quotRem x y = let !remainder = rem x y in (quot x y, remainder)
  divMod x y = let !remainder = mod x y in (div x y, remainder)
  toInteger (Narrow x) = toInteger x

instance Width w => Bits (Narrow w) where
  Narrow x .&. Narrow y = Narrow (x .&. y)
  Narrow x .|. Narrow y = Narrow (x .|. y)
  xor (Narrow x) (Narrow y) = Narrow (xor x y)
  complement (Narrow x) = narrow (complement x)
  rotate x count = narrow (shiftL (unsigned x) left .|. shiftR (unsigned x) (width @w - left))
    where
      left = count `mod` width @w
  zeroBits = Narrow 0
  bit position = narrow (bit position)
  testBit x position = testBit (unsigned x) position
  bitSizeMaybe _ = Just (width @w)
  isSigned _ = signed @w
  shiftL (Narrow x) count = narrow (shiftL x count)
  shiftR (Narrow x) count = Narrow (shiftR x count)
  popCount x = popCount (unsigned x)

instance Width w => FiniteBits (Narrow w) where
  finiteBitSize _ = width @w
  countLeadingZeros x = countLeadingZeros (unsigned x) - (64 - width @w)
  countTrailingZeros (Narrow x) = min (width @w) (countTrailingZeros x)
