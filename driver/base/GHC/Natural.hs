-- | The operations of 'Natural', without their classes.
module GHC.Natural (module GHC.Natural, Natural, minusNaturalMaybe) where

import Data.Bits
import Numeric.Natural

plusNatural, minusNatural, timesNatural, quotNatural, remNatural, gcdNatural, lcmNatural :: Natural -> Natural -> Natural
plusNatural = (+)
minusNatural = (-)
timesNatural = (*)
quotNatural = quot
remNatural = rem
gcdNatural = gcd
lcmNatural = lcm

quotRemNatural :: Natural -> Natural -> (Natural, Natural)
quotRemNatural = quotRem

negateNatural, signumNatural :: Natural -> Natural
negateNatural = negate
signumNatural = signum

andNatural, orNatural, xorNatural :: Natural -> Natural -> Natural
andNatural = (.&.)
orNatural = (.|.)
xorNatural = xor

shiftLNatural, shiftRNatural :: Natural -> Int -> Natural
shiftLNatural = shiftL
shiftRNatural = shiftR

testBitNatural :: Natural -> Int -> Bool
testBitNatural = testBit

popCountNatural :: Natural -> Int
popCountNatural = popCount

naturalFromInteger :: Integer -> Natural
naturalFromInteger = fromInteger

naturalToInteger :: Natural -> Integer
naturalToInteger = toInteger

wordToNatural :: Word -> Natural
wordToNatural = fromIntegral

naturalToWord :: Natural -> Word
naturalToWord = fromIntegral

naturalToWordMaybe :: Natural -> Maybe Word
naturalToWordMaybe = toIntegralSized

-- | Takes the base, the exponent and the modulus.
powModNatural :: Natural -> Natural -> Natural -> Natural
powModNatural base power modulus
  | power == 0 = 1 `rem` modulus
  | otherwise = (root * root * if odd power then base else 1) `rem` modulus
  where
    root = powModNatural base (power `quot` 2) modulus
