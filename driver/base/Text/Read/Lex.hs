-- | The lexemes of Haskell, as parsers.
module Text.Read.Lex
  ( Lexeme (..), Number, numberToInteger, numberToFixed, numberToRational, numberToRangedRational
  , lex, expect, hsLex, lexChar, readBinP, readOctP, readDecP, readHexP, readIntP, isSymbolChar
  ) where

import Data.Char (digitToInt, isDigit, isHexDigit, isOctDigit, readLitChar)
import Prelude hiding (lex)
import qualified Prelude
import Skolem.Kernel
  ( Lexeme (..), Number (..), digitsValue, guard, isOperatorPart, lexLexeme, numberToInteger, numberToRational
  , numberToScientific )
import Text.ParserCombinators.ReadP (ReadP, munch1, readS_to_P)

lex :: ReadP Lexeme
lex = readS_to_P lexLexeme

expect :: Lexeme -> ReadP ()
expect wanted = lex >>= \found -> guard (found == wanted)

hsLex :: ReadP String
hsLex = readS_to_P Prelude.lex

lexChar :: ReadP Char
lexChar = readS_to_P readLitChar

isSymbolChar :: Char -> Bool
isSymbolChar = isOperatorPart

-- | The whole part, and so many digits of the fraction. A number with an exponent has neither.
numberToFixed :: Integer -> Number -> Maybe (Integer, Integer)
numberToFixed places (MkDecimal whole (Just fraction) Nothing) =
  Just (digitsValue 10 whole, digitsValue 10 (take (fromInteger places) (fraction ++ repeat 0)))
numberToFixed _ number = fmap (,0) (numberToInteger number)

-- | Nothing for a number whose exponent is far above the range, and 0 for one far below.
numberToRangedRational :: (Int, Int) -> Number -> Maybe Rational
numberToRangedRational (lowest, highest) number@(MkDecimal _ _ (Just _))
  | mantissa == 0 = Just 0
  | size > toInteger highest + 3 = Nothing
  | size < toInteger lowest - 3 = Just 0
  where
    (mantissa, power) = numberToScientific number
    size = power + toInteger (length (show mantissa))
numberToRangedRational _ number = Just (numberToRational number)

readIntP :: Num a => a -> (Char -> Bool) -> (Char -> Int) -> ReadP a
readIntP base isValid value = foldl' (\total digit -> total * base + fromIntegral (value digit)) 0 <$> munch1 isValid

readBinP, readOctP, readDecP, readHexP :: (Eq a, Num a) => ReadP a
readBinP = readIntP 2 (`elem` "01") digitToInt
readOctP = readIntP 8 isOctDigit digitToInt
readDecP = readIntP 10 isDigit digitToInt
readHexP = readIntP 16 isHexDigit digitToInt
