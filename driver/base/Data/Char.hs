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

-- | Unicode's property Lowercase, which also takes in modifier letters and small Roman numerals.
isLowerCase :: Char -> Bool
isLowerCase c = isLower c || c `isAmong`
  [ (0xAA, 0xAA), (0xBA, 0xBA), (0x2B0, 0x2B8), (0x2C0, 0x2C1), (0x2E0, 0x2E4), (0x345, 0x345), (0x37A, 0x37A),
    (0x10FC, 0x10FC), (0x1D2C, 0x1D6A), (0x1D78, 0x1D78), (0x1D9B, 0x1DBF), (0x2071, 0x2071), (0x207F, 0x207F),
    (0x2090, 0x209C), (0x2170, 0x217F), (0x24D0, 0x24E9), (0x2C7C, 0x2C7D), (0xA69C, 0xA69D), (0xA770, 0xA770),
    (0xA7F2, 0xA7F4), (0xA7F8, 0xA7F9), (0xAB5C, 0xAB5F), (0xAB69, 0xAB69), (0x10780, 0x10780), (0x10783, 0x10785),
    (0x10787, 0x107B0), (0x107B2, 0x107BA), (0x1E030, 0x1E06D)
  ]

isUpperCase :: Char -> Bool
isUpperCase c = inCategories UppercaseLetter UppercaseLetter c || c `isAmong`
  [(0x2160, 0x216F), (0x24B6, 0x24CF), (0x1F130, 0x1F149), (0x1F150, 0x1F169), (0x1F170, 0x1F189)]

isAmong :: Char -> [(Int, Int)] -> Bool
isAmong c ranges = any (`inRange` ord c) ranges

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
lexLitChar text = [(consumed text rest, dropEmptyEscapes rest) | (_, rest) <- readCharacter text]
