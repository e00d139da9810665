-- Classes of characters. ASCII is answered without the Unicode tables.

data GeneralCategory
  = UppercaseLetter
  | LowercaseLetter
  | TitlecaseLetter
  | ModifierLetter
  | OtherLetter
  | NonSpacingMark
  | SpacingCombiningMark
  | EnclosingMark
  | DecimalNumber
  | LetterNumber
  | OtherNumber
  | ConnectorPunctuation
  | DashPunctuation
  | OpenPunctuation
  | ClosePunctuation
  | InitialQuote
  | FinalQuote
  | OtherPunctuation
  | MathSymbol
  | CurrencySymbol
  | ModifierSymbol
  | OtherSymbol
  | Space
  | LineSeparator
  | ParagraphSeparator
  | Control
  | Format
  | Surrogate
  | PrivateUse
  | NotAssigned
  deriving (Eq, Ord, Enum, Bounded, Ix, Show, Read)

generalCategory :: Char -> GeneralCategory
generalCategory c = toEnum (charCategory c)

inCategories :: GeneralCategory -> GeneralCategory -> Char -> Bool
inCategories first final c = let !category = charCategory c in category >= fromEnum first && category <= fromEnum final

ord :: Char -> Int
ord c = charToInt c

chr :: Int -> Char
chr code
  | wordLess code 0x110000 = intToChar code
  | otherwise = errorWithoutStackTrace ("Prelude.chr: bad argument: " ++ showsPrec 9 code "")

isAscii :: Char -> Bool
isAscii c = c < '\x80'

isAsciiLower :: Char -> Bool
isAsciiLower c = c >= 'a' && c <= 'z'

isAsciiUpper :: Char -> Bool
isAsciiUpper c = c >= 'A' && c <= 'Z'

isDigit :: Char -> Bool
isDigit c = c >= '0' && c <= '9'

isHexDigit :: Char -> Bool
isHexDigit c = isDigit c || (c >= 'a' && c <= 'f') || (c >= 'A' && c <= 'F')

isSpace :: Char -> Bool
isSpace c
  | c <= ' ' = c == ' ' || (c >= '\t' && c <= '\r')
  | otherwise = not (isAscii c) && inCategories Space Space c

isAlpha :: Char -> Bool
isAlpha c = if isAscii c then isAsciiLower c || isAsciiUpper c else inCategories UppercaseLetter OtherLetter c

isAlphaNum :: Char -> Bool
isAlphaNum c = isAlpha c || if isAscii c then isDigit c else inCategories DecimalNumber OtherNumber c

isSymbol :: Char -> Bool
isSymbol c = inCategories MathSymbol OtherSymbol c

digitToInt :: Char -> Int
digitToInt c
  | isDigit c = ord c - ord '0'
  | c >= 'a' && c <= 'f' = ord c - ord 'a' + 10
  | c >= 'A' && c <= 'F' = ord c - ord 'A' + 10
  | otherwise = errorWithoutStackTrace ("Char.digitToInt: not a digit " ++ show c)

intToDigit :: Int -> Char
intToDigit digit
  | digit >= 0 && digit <= 9 = intToChar (ord '0' + digit)
  | digit >= 10 && digit <= 15 = intToChar (ord 'a' + digit - 10)
  | otherwise = errorWithoutStackTrace ("Char.intToDigit: not a digit " ++ show digit)

-- The escapes of the codes from 0 to 32.
controlNames :: [String]
controlNames =
  words "NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US SP"
