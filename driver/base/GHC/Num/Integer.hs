-- | What 'Integer' has beyond its instances.
module GHC.Num.Integer
  ( Integer, integerLog2, integerLogBase, integerLogBaseWord, integerGcde
  , integerFromNatural, integerToNatural, integerToNaturalClamp, integerToNaturalThrow
  ) where

import Numeric.Natural (Natural)
import Skolem.Builtin (integerBitLength)

-- | Rounded down, and 0 for what is not positive.
integerLog2 :: Integer -> Word
integerLog2 n = if n <= 0 then 0 else fromIntegral (integerBitLength n - 1)

integerLogBase :: Integer -> Integer -> Word
integerLogBase base n
  | base <= 1 = errorWithoutStackTrace "integerLogBase: the base is not above 1"
  | n < base = 0
  | otherwise = let lower = 2 * integerLogBase (base * base) n in if n >= base ^ (lower + 1) then lower + 1 else lower

integerLogBaseWord :: Word -> Integer -> Word
integerLogBaseWord = integerLogBase . toInteger

-- | The greatest common divisor, and the factors by which the two numbers add up to it.
integerGcde :: Integer -> Integer -> (Integer, Integer, Integer)
integerGcde x y = go (abs x, signum x, 0) (abs y, 0, signum y)
  where
    go found (0, _, _) = found
    go (a, s, t) smaller@(b, u, v) = let times = a `quot` b in go smaller (a - times * b, s - times * u, t - times * v)

integerFromNatural :: Natural -> Integer
integerFromNatural = toInteger

integerToNatural, integerToNaturalClamp, integerToNaturalThrow :: Integer -> Natural
integerToNatural = fromInteger . abs
integerToNaturalClamp = fromInteger . max 0
integerToNaturalThrow = fromInteger
