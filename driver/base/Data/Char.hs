-- | Unicode characters.
module Data.Char
  ( Char,
    isControl, isSpace, isLower, isLowerCase, isUpper, isUpperCase, isAlpha, isLetter, isAlphaNum, isPrint,
    isDigit, isOctDigit, isHexDigit, isMark, isNumber, isPunctuation, isSymbol, isSeparator,
    isAscii, isLatin1, isAsciiUpper, isAsciiLower,
    GeneralCategory (..), generalCategory,
    toUpper, toLower, toTitle,
    digitToInt, intToDigit, ord, chr,
    showLitChar, lexLitChar, readLitChar,
  )
where

import Skolem.Kernel

isControl :: Char -> Bool
isControl c = inCategories Control Control c

isLower :: Char -> Bool
isLower c = if isAscii c then isAsciiLower c else inCategories LowercaseLetter LowercaseLetter c

isUpper :: Char -> Bool
isUpper c = if isAscii c then isAsciiUpper c else generalCategory c `elem` [UppercaseLetter, TitlecaseLetter]

-- | Also holds of lower-case characters that are not letters, such as small Roman numerals.
isLowerCase :: Char -> Bool
isLowerCase c = isLower c || c == '\xAA' || c == '\xBA' || (not (isAlpha c) && toUpper c /= c)

isUpperCase :: Char -> Bool
isUpperCase c = inCategories UppercaseLetter UppercaseLetter c || (not (isAlpha c) && toLower c /= c)

isLetter :: Char -> Bool
isLetter c = isAlpha c

isPrint :: Char -> Bool
isPrint c = inCategories UppercaseLetter Space c

isOctDigit :: Char -> Bool
isOctDigit c = c >= '0' && c <= '7'

isMark :: Char -> Bool
isMark c = inCategories NonSpacingMark EnclosingMark c

isNumber :: Char -> Bool
isNumber c = inCategories DecimalNumber OtherNumber c

isPunctuation :: Char -> Bool
isPunctuation c = inCategories ConnectorPunctuation OtherPunctuation c

isSeparator :: Char -> Bool
isSeparator c = inCategories Space ParagraphSeparator c

isLatin1 :: Char -> Bool
isLatin1 c = c <= '\xFF'

toUpper :: Char -> Char
toUpper c = charToUpper c

toLower :: Char -> Char
toLower c = charToLower c

toTitle :: Char -> Char
toTitle c = charToTitle c

lexLitChar :: ReadS String
lexLitChar text = [(consumed text rest, rest) | (_, rest) <- readLitChar text]
