{-# LANGUAGE MagicHash #-}

-- | Floating-point numbers: their classes, conversions and bits.
module GHC.Float
  ( Floating (..), RealFloat (..), Float (F#), Double (D#), Float#, Double#
  , float2Double, double2Float, int2Double, int2Float, double2Int, float2Int, word2Double, word2Float
  , castWord32ToFloat, castFloatToWord32, castWord64ToDouble, castDoubleToWord64
  , truncateDouble, truncateFloat, roundDouble, roundFloat, floorDouble, floorFloat, ceilingDouble, ceilingFloat
  , properFractionDouble, properFractionFloat, rationalToDouble, rationalToFloat, fromRat
  , FFFormat (..), formatRealFloat, showFloat, showSignedFloat, floatToDigits
  ) where

import Data.Bits
import Data.Word (Word32, Word64)
import GHC.Exts (Double (D#), Double#, Float (F#), Float#)
import Numeric
import Skolem.Builtin (doubleFromRatio, doubleToFloat, floatFromRatio, floatToDouble)

float2Double :: Float -> Double
float2Double x = floatToDouble x

double2Float :: Double -> Float
double2Float x = doubleToFloat x

int2Double :: Int -> Double
int2Double = fromIntegral

int2Float :: Int -> Float
int2Float = fromIntegral

word2Double :: Word -> Double
word2Double = fromIntegral

word2Float :: Word -> Float
word2Float = fromIntegral

double2Int :: Double -> Int
double2Int = truncate

float2Int :: Float -> Int
float2Int = truncate

truncateDouble, roundDouble, floorDouble, ceilingDouble :: Integral b => Double -> b
truncateDouble = truncate
roundDouble = round
floorDouble = floor
ceilingDouble = ceiling

truncateFloat, roundFloat, floorFloat, ceilingFloat :: Integral b => Float -> b
truncateFloat = truncate
roundFloat = round
floorFloat = floor
ceilingFloat = ceiling

properFractionDouble :: Integral b => Double -> (b, Double)
properFractionDouble = properFraction

properFractionFloat :: Integral b => Float -> (b, Float)
properFractionFloat = properFraction

rationalToDouble :: Integer -> Integer -> Double
rationalToDouble x y = doubleFromRatio x y

rationalToFloat :: Integer -> Integer -> Float
rationalToFloat x y = floatFromRatio x y

castDoubleToWord64 :: Double -> Word64
castDoubleToWord64 = fromInteger . toBits 11

castFloatToWord32 :: Float -> Word32
castFloatToWord32 = fromInteger . toBits 8

castWord64ToDouble :: Word64 -> Double
castWord64ToDouble = fromBits 52 11 . toInteger

castWord32ToFloat :: Word32 -> Float
castWord32ToFloat = fromBits 23 8 . toInteger

-- | Takes the width of the exponent.
toBits :: RealFloat a => Int -> a -> Integer
toBits width x = (if mantissa < 0 || isNegativeZero x then bit (width + stored) else 0) + magnitude
  where
    stored = floatDigits x - 1
    (mantissa, power) = decodeFloat x
    biased = power + stored + bit (width - 1) - 1
    magnitude
      | mantissa == 0 = 0
      | biased < 1 = abs mantissa `shiftR` (1 - biased)
      | otherwise = toInteger (biased - 1) `shiftL` stored + abs mantissa

-- | Takes the widths of the fraction and of the exponent.
fromBits :: RealFloat a => Int -> Int -> Integer -> a
fromBits stored width bits = if testBit bits (width + stored) then negate magnitude else magnitude
  where
    fraction = bits .&. (bit stored - 1)
    biased = fromInteger (bits `shiftR` stored) .&. (bit width - 1)
    magnitude
      | biased == bit width - 1 = if fraction == 0 then 1 / 0 else abs (0 / 0)
      | otherwise = encodeFloat (if biased == 0 then fraction else setBit fraction stored) (max 1 biased - stored - bit (width - 1) + 1)

data FFFormat = FFExponent | FFFixed | FFGeneric

formatRealFloat :: RealFloat a => FFFormat -> Maybe Int -> a -> String
formatRealFloat FFExponent places x = showEFloat places x ""
formatRealFloat FFFixed places x = showFFloat places x ""
formatRealFloat FFGeneric places x = showGFloat places x ""

showSignedFloat :: RealFloat a => (a -> ShowS) -> Int -> a -> ShowS
showSignedFloat unsigned context x
  | x < 0 || isNegativeZero x = showParen (context > 6) (showChar '-' . unsigned (negate x))
  | otherwise = unsigned x
