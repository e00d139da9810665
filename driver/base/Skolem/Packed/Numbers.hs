-- | Reading numbers from the start of packed types.
module Skolem.Packed.Numbers
  ( decimal, hexadecimal, signed, rational, double, readInteger, readNatural, readBounded
  ) where

import Data.Char (digitToInt, isDigit, isHexDigit)
import Data.Ratio ((%))
import Numeric.Natural (Natural)
import Skolem.Builtin (bytesIndex)
import Skolem.Packed.Class
import qualified Skolem.Packed.Cut as Packed
import qualified Skolem.Packed.Elements as Packed
import Skolem.Packed.Slice (Slice (..))

type Reader s a = s -> Either String (a, s)

-- | Long numbers are read by halves, or their time would be quadratic.
valueOf :: Packed s => Int -> s -> Integer
valueOf base digits
  | count <= 15 = toInteger (Packed.foldl' (\total c -> base * total + digitToInt c) 0 digits)
  | otherwise = valueOf base high * toInteger base ^ (count - half) + valueOf base low
  where
    !count = Packed.byteCount digits
    half = count `quot` 2
    (high, low) = Packed.splitBytes half digits

readDigits :: Packed s => Int -> (Char -> Bool) -> s -> Maybe (Integer, s)
readDigits base isValid input = case Packed.span isValid input of
  (digits, rest) -> if Packed.null digits then Nothing else let !value = valueOf base digits in Just (value, rest)

-- | One pass does for a number that fits an Int and ends in the first slice.
readDecimal :: forall s. Packed s => s -> Maybe (Integer, s)
readDecimal input = case view input of
  Ended -> Nothing
  Next (Slice bytes start end) rest ->
    let go :: Int -> Int -> Maybe (Integer, s)
        go !position !total
          | position == end || position - start == 18 = readDigits 10 isDigit input
          | !digit <- bytesIndex bytes position - 48, digit >= 0 && digit < 10 = go (position + 1) (10 * total + digit)
          | position == start = Nothing
          | otherwise = let !after = resume (Slice bytes position end) rest in Just (toInteger total, after)
     in go start 0

-- * Text

decimal, hexadecimal :: (Packed s, Integral a) => Reader s a
decimal input = orElse "input does not start with a digit" (readDecimal input)
hexadecimal input = orElse "input does not start with a hexadecimal digit" (readDigits 16 isHexDigit unmarked)
  where
    (marker, rest) = Packed.splitAt (2 :: Int) input
    unmarked = if Packed.unpack marker `elem` ["0x", "0X"] then rest else input

orElse :: Num a => String -> Maybe (Integer, s) -> Either String (a, s)
orElse problem = maybe (Left problem) (\(value, rest) -> Right (fromInteger value, rest))

signed :: (Packed s, Num a) => Reader s a -> Reader s a
signed unsigned input = case Packed.uncons input of
  Just ('-', rest) -> (\(value, after) -> (negate value, after)) <$> unsigned rest
  Just ('+', rest) -> unsigned rest
  _ -> unsigned input

rational :: (Packed s, Fractional a) => Reader s a
rational = signed (fractional (\units part scale -> fromRational (fromInteger units + part % scale)))

double :: Packed s => Reader s Double
double = signed (fractional (\units part scale -> fromInteger units + fromInteger part / fromInteger scale))

-- | The function joins the whole part with the numerator and denominator of the rest.
fractional :: forall s a. (Packed s, Fractional a) => (Integer -> Integer -> Integer -> a) -> Reader s a
fractional join input = do
  (units, afterUnits) <- decimal input
  let (mantissa, afterPart) = case Packed.uncons afterUnits of
        Just ('.', after) | (digits, rest) <- Packed.span isDigit after, not (Packed.null digits) ->
          (join units (valueOf 10 digits) (10 ^ Packed.byteCount digits), rest)
        _ -> (fromInteger units, afterUnits)
  return $ case Packed.uncons afterPart of
    Just (marker, after) | marker `elem` "eE", Right (power, rest) <- signed decimal after ->
      (mantissa * 10 ^^ (power :: Int), rest)
    _ -> (mantissa, afterPart)

-- * Bytes

readInteger :: Packed s => s -> Maybe (Integer, s)
readInteger input = case Packed.uncons input of
  Just ('-', rest) -> (\(value, after) -> let !negative = negate value in (negative, after)) <$> readDecimal rest
  Just ('+', rest) -> readDecimal rest
  _ -> readDecimal input

readNatural :: Packed s => s -> Maybe (Natural, s)
readNatural input = (\(value, rest) -> (fromInteger value, rest)) <$> readDecimal input

-- | An unsigned type takes no sign, and a number that does not fit is refused.
readBounded :: forall s a. (Packed s, Bounded a, Integral a) => s -> Maybe (a, s)
readBounded input = case if lowest < 0 then readInteger input else readDecimal input of
  Just (value, rest) | lowest <= value && value <= toInteger (maxBound ::
    a) -> let !fitted = fromInteger value in Just (fitted, rest)
  _ -> Nothing
  where
    lowest :: Integer
    lowest = toInteger (minBound :: a)
