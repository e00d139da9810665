{-# LANGUAGE GADTs, NoMonoLocalBinds #-}

-- | Formatting in the manner of C.
module Text.Printf
  ( printf, hPrintf, PrintfType, HPrintfType, PrintfArg (..), IsChar (..)
  , FieldFormatter, FieldFormat (..), FormatAdjustment (..), FormatSign (..), vFmt, ModifierParser, FormatParse (..)
  , formatString, formatChar, formatInt, formatInteger, formatRealFloat
  , errorBadFormat, errorShortFormat, errorMissingArgument, errorBadArgument, perror
  ) where

import Data.Char (chr, intToDigit, isDigit, isUpper, ord, toLower, toUpper)
import Data.Int
import Data.List (stripPrefix)
import Data.Maybe (fromMaybe, isJust)
import Data.Word
import Numeric (showEFloat, showFFloat, showFFloatAlt, showIntAtBase)
import Numeric.Natural (Natural)
import System.IO (Handle, hPutStr)

-- * Collecting the arguments

printf :: PrintfType r => String -> r
printf format = collect format []

hPrintf :: HPrintfType r => Handle -> String -> r
hPrintf handle format = collectFor handle format []

data Argument = Argument ModifierParser FieldFormatter

argument :: PrintfArg a => a -> Argument
argument x = Argument (parseFormat x) (formatArg x)

-- The methods take the arguments so far, last first.
class PrintfType t where
  collect :: String -> [Argument] -> t

class HPrintfType t where
  collectFor :: Handle -> String -> [Argument] -> t

instance IsChar c => PrintfType [c] where
  collect format arguments = map fromChar (render format (reverse arguments))

instance a ~ () => PrintfType (IO a) where
  collect format arguments = putStr (render format (reverse arguments))

instance (PrintfArg a, PrintfType r) => PrintfType (a -> r) where
  collect format arguments x = collect format (argument x : arguments)

instance a ~ () => HPrintfType (IO a) where
  collectFor handle format arguments = hPutStr handle (render format (reverse arguments))

instance (PrintfArg a, HPrintfType r) => HPrintfType (a -> r) where
  collectFor handle format arguments x = collectFor handle format (argument x : arguments)

class IsChar c where
  toChar :: c -> Char
  fromChar :: Char -> c

instance IsChar Char where
  toChar c = c
  fromChar c = c

-- * Reading the format

data FormatAdjustment = LeftAdjust | ZeroPad

data FormatSign = SignPlus | SignSpace

data FieldFormat = FieldFormat
  { fmtWidth :: Maybe Int
  , fmtPrecision :: Maybe Int
  , fmtAdjust :: Maybe FormatAdjustment
  , fmtSign :: Maybe FormatSign
  , fmtAlternate :: Bool
  , fmtModifiers :: String
  , fmtChar :: Char
  }

data FormatParse = FormatParse {fpModifiers :: String, fpChar :: Char, fpRest :: String}

type FieldFormatter = FieldFormat -> ShowS

type ModifierParser = String -> FormatParse

render :: String -> [Argument] -> String
render [] [] = []
render [] _ = errorShortFormat
render ('%' : '%' : format) arguments = '%' : render format arguments
render ('%' : format) arguments = renderField format arguments
render (c : format) arguments = c : render format arguments

-- After a percent sign come flags, a width, a precision, and what the argument's own parser reads.
renderField :: String -> [Argument] -> String
renderField format arguments = case afterPrecision of
  (_, []) -> errorMissingArgument
  (rest, Argument parse formatter : others) -> case parse rest of
    FormatParse modifiers letter later ->
      formatter (FieldFormat (fmap abs width) precision adjustment sign ('#' `elem` flags) modifiers letter) (render later others)
  where
    (flags, afterFlags) = span (`elem` "-+ 0#") format
    (width, afterWidth) = readCount afterFlags arguments
    (precision, afterPrecision) = case afterWidth of
      ('.' : rest, others) -> let (count, after) = readCount rest others in (Just (fromMaybe 0 count), after)
      _ -> (Nothing, afterWidth)
    adjustment
      | '-' `elem` flags || any (< 0) width = Just LeftAdjust
      | '0' `elem` flags = Just ZeroPad
      | otherwise = Nothing
    sign
      | '+' `elem` flags = Just SignPlus
      | ' ' `elem` flags = Just SignSpace
      | otherwise = Nothing

-- Digits, or a star that stands for the next argument.
readCount :: String -> [Argument] -> (Maybe Int, (String, [Argument]))
readCount ('*' : _) [] = errorMissingArgument
readCount ('*' : rest) (Argument _ formatter : others) =
  (Just (read (formatter (FieldFormat Nothing Nothing Nothing Nothing False "" 'd') "")), (rest, others))
readCount format arguments = case span isDigit format of
  ([], _) -> (Nothing, (format, arguments))
  (digits, rest) -> (Just (foldl' (\count digit -> count * 10 + ord digit - ord '0') 0 digits), (rest, arguments))

parseLetter :: ModifierParser
parseLetter [] = errorShortFormat
parseLetter (letter : rest) = FormatParse "" letter rest

-- The modifiers that give a negative number a size in bits, a longer one before its prefix.
sizes :: [(String, Int)]
sizes = [("hh", 8), ("h", 16), ("ll", 64), ("l", 32), ("L", 64)]

parseSize :: ModifierParser
parseSize format = case [(size, rest) | (size, _) <- sizes, Just rest <- [stripPrefix size format]] of
  (size, rest) : _ -> (parseLetter rest) {fpModifiers = size}
  [] -> parseLetter format

-- * Formatting one argument

class PrintfArg a where
  formatArg :: a -> FieldFormatter
  parseFormat :: a -> ModifierParser

  parseFormat _ = parseLetter

instance IsChar a => PrintfArg [a] where formatArg = formatString
instance PrintfArg Float where formatArg = formatRealFloat
instance PrintfArg Double where formatArg = formatRealFloat
instance PrintfArg Char where formatArg = formatChar; parseFormat _ = parseSize
instance PrintfArg Integer where formatArg = formatInteger; parseFormat _ = parseSize
instance PrintfArg Natural where formatArg = formatInteger . toInteger; parseFormat _ = parseSize
instance PrintfArg Int where formatArg = formatInt; parseFormat _ = parseSize
instance PrintfArg Int8 where formatArg = formatInt; parseFormat _ = parseSize
instance PrintfArg Int16 where formatArg = formatInt; parseFormat _ = parseSize
instance PrintfArg Int32 where formatArg = formatInt; parseFormat _ = parseSize
instance PrintfArg Int64 where formatArg = formatInt; parseFormat _ = parseSize
instance PrintfArg Word where formatArg = formatInt; parseFormat _ = parseSize
instance PrintfArg Word8 where formatArg = formatInt; parseFormat _ = parseSize
instance PrintfArg Word16 where formatArg = formatInt; parseFormat _ = parseSize
instance PrintfArg Word32 where formatArg = formatInt; parseFormat _ = parseSize
instance PrintfArg Word64 where formatArg = formatInt; parseFormat _ = parseSize

-- | Chooses what @%v@ means.
vFmt :: Char -> FieldFormat -> FieldFormat
vFmt letter field = if fmtChar field == 'v' then field {fmtChar = letter} else field

formatString :: IsChar a => [a] -> FieldFormatter
formatString text field = case fmtChar (vFmt 's' field) of
  's' -> pad field "" (maybe id take (fmtPrecision field) (map toChar text))
  letter -> errorBadFormat letter

formatChar :: Char -> FieldFormatter
formatChar c field = formatInteger (toInteger (ord c)) (vFmt 'c' field)

formatInt :: (Integral a, Bounded a) => a -> FieldFormatter
formatInt n = formatWhole (Just (toInteger (minBound `asTypeOf` n))) (toInteger n)

formatInteger :: Integer -> FieldFormatter
formatInteger = formatWhole Nothing

-- Takes the least value of the type, by which a negative number wraps when it is shown unsigned.
formatWhole :: Maybe Integer -> Integer -> FieldFormatter
formatWhole least n field = case fmtChar (vFmt 'd' field) of
  letter | letter `elem` "di" -> padDigits (signOf field (n < 0)) (show (abs n))
  'u' -> padDigits "" (unsignedIn 10)
  'x' -> padDigits (marker "0x") (unsignedIn 16)
  'X' -> padDigits (marker "0X") (map toUpper (unsignedIn 16))
  'b' -> padDigits (marker "0b") (unsignedIn 2)
  'o' -> padDigits "" (marker "0" ++ unsignedIn 8)
  'c'
    | n < 0 || n > 0x10FFFF || isJust (fmtPrecision field) || fmtModifiers field /= "" -> perror "illegal char conversion"
    | otherwise -> pad field "" [chr (fromInteger n)]
  letter -> errorBadFormat letter
  where
    marker :: String -> String
    marker text = if fmtAlternate field && n /= 0 then text else ""
    unsignedIn :: Integer -> String
    unsignedIn base
      | n >= 0 = showIntAtBase base intToDigit n ""
      | Just bound <- lowerBound, n >= 2 * bound = showIntAtBase base intToDigit (n - 2 * bound) ""
      | otherwise = errorBadArgument
    lowerBound :: Maybe Integer
    lowerBound = maybe least (\bits -> Just (-2 ^ (bits - 1))) (lookup (fmtModifiers field) sizes)
    padDigits :: String -> String -> ShowS
    padDigits prefix digits = case (fmtPrecision field, fmtAdjust field) of
      (Nothing, _) -> pad field prefix digits
      (Just count, Just ZeroPad) -> pad field {fmtAdjust = Nothing} prefix (atLeast count digits)
      (Just count, _) -> pad field prefix (atLeast count digits)
    atLeast :: Int -> String -> String
    atLeast 0 "0" = ""
    atLeast count digits = replicate (count - length digits) '0' ++ digits

formatRealFloat :: RealFloat a => a -> FieldFormatter
formatRealFloat x field = pad field (signOf field negative) (if isUpper letter then map toUpper digits else digits)
  where
    letter = fmtChar (vFmt 'g' field)
    negative = x < 0 || isNegativeZero x
    size = abs x
    scientific = showEFloat (fmtPrecision field) size ""
    positional = (if fmtAlternate field then showFFloatAlt else showFFloat) (fmtPrecision field) size ""
    digits = case toLower letter of
      'e' -> scientific
      'f' -> positional
      'g' -> if size == 0 || 0.1 <= size && size < 1e7 then positional else scientific
      _ -> errorBadFormat letter

signOf :: FieldFormat -> Bool -> String
signOf _ True = "-"
signOf field False = case fmtSign field of
  Just SignPlus -> "+"
  Just SignSpace -> " "
  Nothing -> ""

-- Zeros go between the prefix and the body; spaces go outside both.
pad :: FieldFormat -> String -> String -> ShowS
pad field prefix body rest = case fmtAdjust field of
  Just LeftAdjust -> prefix ++ body ++ fill ' ' ++ rest
  Just ZeroPad -> prefix ++ fill '0' ++ body ++ rest
  Nothing -> fill ' ' ++ prefix ++ body ++ rest
  where
    fill :: Char -> String
    fill c = maybe "" (\width -> replicate (width - length prefix - length body) c) (fmtWidth field)

perror :: String -> a
perror message = errorWithoutStackTrace ("printf: " ++ message)

errorBadFormat :: Char -> a
errorBadFormat letter = perror ("bad formatting char " ++ show letter)

errorShortFormat :: a
errorShortFormat = perror "formatting string ended prematurely"

errorMissingArgument :: a
errorMissingArgument = perror "argument list ended prematurely"

errorBadArgument :: a
errorBadArgument = perror "bad argument"
