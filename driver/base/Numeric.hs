-- | Showing and reading numbers in other bases and formats.
module Numeric
  ( showSigned, showIntAtBase, showInt, showBin, showHex, showOct,
    showEFloat, showFFloat, showGFloat, showFFloatAlt, showGFloatAlt, showFloat, showHFloat, floatToDigits,
    readSigned, readInt, readBin, readDec, readOct, readHex, readFloat, lexDigits,
    fromRat, Floating (..),
  )
where

import Skolem.Kernel
import qualified Skolem.Builtin as Primitive (floatDigits)

showSigned :: Real a => (a -> ShowS) -> Int -> a -> ShowS
showSigned unsigned context x = if x < 0 then showParen (context > 6) (showChar '-' . unsigned (negate x)) else unsigned x

showIntAtBase :: Integral a => a -> (Int -> Char) -> a -> ShowS
showIntAtBase base digit n rest
  | base <= 1 =
      errorWithoutStackTrace ("GHC.Internal.Numeric.showIntAtBase: applied to unsupported base " ++ show (toInteger base))
  | n < 0 =
      errorWithoutStackTrace ("GHC.Internal.Numeric.showIntAtBase: applied to negative number " ++ show (toInteger n))
  | otherwise = map digit (digitsOf (toInteger base) (toInteger n)) ++ rest

digitsOf :: Integer -> Integer -> [Int]
digitsOf base = go []
  where
    go :: [Int] -> Integer -> [Int]
    go done n = case quotRem n base of
      (higher, digit) -> (if higher == 0 then id else flip go higher) (fromInteger digit : done)

showInt :: Integral a => a -> ShowS
showInt n =
  if n < 0 then errorWithoutStackTrace "GHC.Internal.Numeric.showInt: can't show negative numbers" else shows (toInteger n)

showBin :: Integral a => a -> ShowS
showBin = showIntAtBase 2 intToDigit

showOct :: Integral a => a -> ShowS
showOct = showIntAtBase 8 intToDigit

showHex :: Integral a => a -> ShowS
showHex = showIntAtBase 16 intToDigit

-- | The fewest digits that tell a number from its neighbours, and how many places the point is to
-- the right of their beginning.
floatToDigits :: RealFloat a => Integer -> a -> ([Int], Int)
floatToDigits base x
  | x == 0 = ([0], 0)
  | base == 10 && format == (2, 53) = doubleDigits (doubleEncode mantissa power)
  | base == 10 && format == (2, 24) = Primitive.floatDigits (floatEncode mantissa power)
  | otherwise = shortestDigits (fromInteger base) (toRational (abs x)) (below / 2) (above / 2)
  where
    format = (floatRadix x, floatDigits x)
    (mantissa, power) = decodeFloat x
    leastPower = fst (floatRange x) - floatDigits x
    above, below :: Rational
    above = fromInteger (floatRadix x) ^^ max power leastPower
    below
      | abs mantissa == floatRadix x ^ (floatDigits x - 1) && power > leastPower = above / fromInteger (floatRadix x)
      | otherwise = above

-- The digits of a number that may be off by less than one margin downwards and another upwards.
shortestDigits :: Rational -> Rational -> Rational -> Rational -> ([Int], Int)
shortestDigits base x marginDown marginUp = (go (x / unit) (marginDown / unit) (marginUp / unit), point)
  where
    point :: Int
    point
      | x + marginUp > 1 = until (\places -> x + marginUp <= base ^ places) (+ 1) 0
      | otherwise = until (\places -> x + marginUp > base ^^ (places - 1)) (subtract 1) 0
    unit = base ^^ point
    go :: Rational -> Rational -> Rational -> [Int]
    go fraction down up = case properFraction (fraction * base) of
      (digit, left) -> case (left < down * base, left + up * base > 1) of
        (False, False) -> digit : go left (down * base) (up * base)
        (True, False) -> [digit]
        (False, True) -> [digit + 1]
        (True, True) -> [if left * 2 < 1 then digit else digit + 1]

-- Deals with the sign and with what is not finite, and gives the decimal digits to a layout.
showDecimal :: RealFloat a => ([Int] -> Int -> ShowS) -> a -> ShowS
showDecimal layout x
  | isNaN x = showString "NaN"
  | x < 0 || isNegativeZero x = showChar '-' . showDecimal layout (negate x)
  | isInfinite x = showString "Infinity"
  | otherwise = uncurry layout (floatToDigits 10 x)

-- The first so many digits as a number. A half rounds to even.
leadingDigits :: Int -> [Int] -> Integer
leadingDigits count figures
  | count >= length figures = digitsValue 10 figures * 10 ^ (count - length figures)
  | otherwise = round (digitsValue 10 figures % 10 ^ (length figures - count))

padded :: Int -> Integer -> String
padded width n = let text = show n in replicate (width - length text) '0' ++ text

scientific :: Maybe Int -> [Int] -> Int -> ShowS
scientific Nothing [0] _ = showString "0.0e0"
scientific Nothing figures point = showScientific figures point
scientific (Just wanted) figures point =
  showString (take 1 text) . showString (if places > 0 then '.' : take places (drop 1 text) else "") . showChar 'e' . shows power
  where
    places = max 0 wanted
    text = padded (places + 1) (leadingDigits (places + 1) figures)
    power = if figures == [0] then 0 else point - 1 + length text - (places + 1)

-- The flag asks for a point even when no digit follows it.
positional :: Bool -> Maybe Int -> [Int] -> Int -> ShowS
positional _ Nothing figures point = showPositional figures point
positional alwaysPoint (Just wanted) figures point =
  showString whole . showString (if places > 0 || alwaysPoint then '.' : fraction else "")
  where
    places = max 0 wanted
    text = padded (places + 1) (leadingDigits (point + places) figures)
    (whole, fraction) = splitAt (length text - places) text

general :: Bool -> Maybe Int -> [Int] -> Int -> ShowS
general alwaysPoint places figures point
  | point < 0 || point > 7 = scientific places figures point
  | otherwise = positional alwaysPoint places figures point

showEFloat :: RealFloat a => Maybe Int -> a -> ShowS
showEFloat places = showDecimal (scientific places)

showFFloat :: RealFloat a => Maybe Int -> a -> ShowS
showFFloat places = showDecimal (positional False places)

showFFloatAlt :: RealFloat a => Maybe Int -> a -> ShowS
showFFloatAlt places = showDecimal (positional True places)

showGFloat :: RealFloat a => Maybe Int -> a -> ShowS
showGFloat places = showDecimal (general False places)

showGFloatAlt :: RealFloat a => Maybe Int -> a -> ShowS
showGFloatAlt places = showDecimal (general True places)

showFloat :: RealFloat a => a -> ShowS
showFloat = showGFloat Nothing

showHFloat :: RealFloat a => a -> ShowS
showHFloat x
  | isNaN x = showString "NaN"
  | x < 0 || isNegativeZero x = showChar '-' . showHFloat (negate x)
  | isInfinite x = showString "Infinity"
  | x == 0 = showString "0x0p+0"
  | otherwise = showString "0x1" . showString (if null fraction then "" else '.' : fraction) . showChar 'p' . shows (exponent x - 1)
  where
    fraction = hexadecimals (toRational (significand x) * 2 - 1)
    hexadecimals :: Rational -> String
    hexadecimals 0 = ""
    hexadecimals left = case properFraction (left * 16) of (digit, rest) -> intToDigit digit : hexadecimals rest

readSigned :: Real a => ReadS a -> ReadS a
readSigned unsigned = readParen False (\text -> number text ++ [(negate x, rest) | ("-", after) <- lex text, (x, rest) <- number after])
  where
    number text = [(x, rest) | (lexeme, rest) <- lex text, (x, "") <- unsigned lexeme]

readInt :: Num a => a -> (Char -> Bool) -> (Char -> Int) -> ReadS a
readInt base isValid value text = case span isValid text of
  ([], _) -> []
  (digits, rest) -> [(foldl' (\total digit -> total * base + fromIntegral (value digit)) 0 digits, rest)]

readBin :: (Eq a, Num a) => ReadS a
readBin = readInt 2 (\c -> c == '0' || c == '1') digitToInt

readOct :: (Eq a, Num a) => ReadS a
readOct = readInt 8 (\c -> c >= '0' && c <= '7') digitToInt

readDec :: (Eq a, Num a) => ReadS a
readDec = readInt 10 isDigit digitToInt

readHex :: (Eq a, Num a) => ReadS a
readHex = readInt 16 isHexDigit digitToInt

readFloat :: RealFrac a => ReadS a
readFloat text = [(fromRational (numberToRational number), rest) | (Number number, rest) <- lexLexeme text]

lexDigits :: ReadS String
lexDigits text = [split | split@(_ : _, _) <- [span isDigit text]]

fromRat :: RealFloat a => Rational -> a
fromRat = fromRational
