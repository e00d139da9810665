{-# LANGUAGE DerivingStrategies #-}

-- | Unbounded integers that are never negative.
module Numeric.Natural (Natural, minusNaturalMaybe) where

import Data.Bits
import Skolem.Kernel (ArithException (..), Ix (..), Read (..), indexError, pfail, readListPrecDefault, raiseException)

newtype Natural = Natural Integer
  deriving newtype (Eq, Ord, Real)

minusNaturalMaybe :: Natural -> Natural -> Maybe Natural
minusNaturalMaybe x y = if x >= y then Just (x - y) else Nothing

-- These two are not derived, so that no cast goes under a list or a pair, where emitted Haskell has none.
instance Show Natural where
  showsPrec context (Natural x) = showsPrec context x

instance Integral Natural where
  quot (Natural x) (Natural y) = Natural (quot x y)
  rem (Natural x) (Natural y) = Natural (rem x y)
  div = quot
  mod = rem
  quotRem (Natural x) (Natural y) = case quotRem x y of (quotient, remainder) -> (Natural quotient, Natural remainder)
  divMod = quotRem
  toInteger (Natural x) = x

instance Read Natural where
  readPrec = readPrec >>= \n -> if n < 0 then pfail else return (Natural n)
  readListPrec = readListPrecDefault

instance Num Natural where
  Natural x + Natural y = Natural (x + y)
  Natural x - Natural y = fromInteger (x - y)
  Natural x * Natural y = Natural (x * y)
  negate (Natural x) = fromInteger (negate x)
  abs x = x
  signum (Natural x) = Natural (signum x)
  fromInteger n = if n < 0 then raiseException Underflow else Natural n

instance Enum Natural where
  succ x = x + 1
  pred x = x - 1
  toEnum n = if n < 0 then errorWithoutStackTrace "toEnum: unexpected negative Int" else Natural (toInteger n)
  fromEnum (Natural n)
    | n > toInteger (maxBound :: Int) = errorWithoutStackTrace "fromEnum: out of Int range"
    | otherwise = fromInteger n
  enumFrom (Natural x) = map Natural [x ..]
  enumFromThen (Natural x) (Natural y) = map Natural (if y >= x then [x, y ..] else [x, y .. 0])
  enumFromTo (Natural x) (Natural limit) = map Natural [x .. limit]
  enumFromThenTo (Natural x) (Natural y) (Natural limit) = map Natural [x, y .. limit]

instance Ix Natural where
  range (low, high) = [low .. high]
  index limits@(low, _) x = if inRange limits x then fromIntegral (x - low) else indexError limits x "Natural"
  inRange (low, high) x = low <= x && x <= high

instance Bits Natural where
  Natural x .&. Natural y = Natural (x .&. y)
  Natural x .|. Natural y = Natural (x .|. y)
  xor (Natural x) (Natural y) = Natural (xor x y)
  complement _ = errorWithoutStackTrace "Bits.complement: Natural complement undefined"
  rotate = shift
  zeroBits = 0
  bit position = Natural (bit position)
  clearBit (Natural x) position = Natural (clearBit x position)
  testBit (Natural x) position = testBit x position
  bitSizeMaybe _ = Nothing
  isSigned _ = False
  shiftL (Natural x) count = Natural (shiftL x count)
  shiftR (Natural x) count = Natural (shiftR x count)
  popCount (Natural x) = popCount x
