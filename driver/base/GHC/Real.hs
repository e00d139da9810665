-- | The classes of real numbers, and ratios with their constructor.
module GHC.Real (module GHC.Real, module Exported) where

import Numeric as Exported (showSigned)
import Skolem.Kernel
import Skolem.Kernel as Exported
  ( Fractional (..), Integral (..), Ratio (..), Rational, Real (..), RealFrac (..), denominator, even, fromIntegral, gcd
  , integralEnumFrom, integralEnumFromThen, integralEnumFromThenTo, integralEnumFromTo, lcm, numerator, odd, realToFrac
  , (%), (^), (^^) )

divZeroError, overflowError, underflowError, ratioZeroDenominatorError :: a
divZeroError = raiseException DivideByZero
overflowError = raiseException Overflow
underflowError = raiseException Underflow
ratioZeroDenominatorError = raiseException RatioZeroDenominator

infinity, notANumber :: Rational
infinity = 1 :% 0
notANumber = 0 :% 0

ratioPrec, ratioPrec1 :: Int
ratioPrec = 7
ratioPrec1 = 8

-- | Unlike '%', it leaves the signs where they are.
reduce :: Integral a => a -> a -> Ratio a
reduce x y = if y == 0 then ratioZeroDenominatorError else let common = gcd x y in quot x common :% quot y common

numericEnumFrom :: Fractional a => a -> [a]
numericEnumFrom = fractionalEnumFrom

numericEnumFromThen :: Fractional a => a -> a -> [a]
numericEnumFromThen = fractionalEnumFromThen

numericEnumFromTo :: (Ord a, Fractional a) => a -> a -> [a]
numericEnumFromTo = fractionalEnumFromTo

numericEnumFromThenTo :: (Ord a, Fractional a) => a -> a -> a -> [a]
numericEnumFromThenTo = fractionalEnumFromThenTo
