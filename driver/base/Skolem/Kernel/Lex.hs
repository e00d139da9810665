-- The lexemes of Haskell, as Read sees them.

data Lexeme
  = Char Char
  | String String
  | Punc String
  | Ident String
  | Symbol String
  | Number Number
  | EOF
  deriving (Eq, Show)

data Number
  = -- A base and the digits.
    MkNumber Int [Int]
  | -- The digits before the point, those after it, and the exponent.
    MkDecimal [Int] (Maybe [Int]) (Maybe Integer)
  deriving (Eq, Show)

instance Read Lexeme where
  readPrec = lexP

digitsValue :: Int -> [Int] -> Integer
digitsValue base = foldlStrict (\total digit -> total * toInteger base + toInteger digit) 0

numberToInteger :: Number -> Maybe Integer
numberToInteger (MkNumber base digits) = Just (digitsValue base digits)
numberToInteger (MkDecimal digits Nothing Nothing) = Just (digitsValue 10 digits)
numberToInteger _ = Nothing

-- The number as an integer times a power of ten.
numberToScientific :: Number -> (Integer, Integer)
numberToScientific (MkNumber base digits) = (digitsValue base digits, 0)
numberToScientific (MkDecimal whole fraction power) =
  let decimals = maybe [] id fraction
   in (digitsValue 10 (whole ++ decimals), maybe 0 id power - toInteger (length decimals))

numberToRational :: Number -> Rational
numberToRational number = case numberToScientific number of
  (mantissa, power)
    | power >= 0 -> (mantissa * 10 ^ power) :% 1
    | otherwise -> mantissa % (10 ^ negate power)

-- Never builds the power of ten of a number such as 1e1000000000.
numberToFloating :: forall a. RealFloat a => Number -> a
numberToFloating number
  | mantissa == 0 || size < toInteger (lowest - floatDigits (0 :: a)) = 0
  | size > toInteger highest = 1 / 0
  | otherwise = fromRational (numberToRational number)
  where
    (mantissa, power) = numberToScientific number
    (lowest, highest) = floatRange (0 :: a)
    size :: Integer
    size = power + toInteger (length (show mantissa))

lex :: ReadS String
lex text = map (\(_, rest) -> (consumed start rest, rest)) (lexLexeme start)
  where
    start :: String
    start = dropWhile isSpace text

-- The part of a text that comes before its suffix.
consumed :: String -> String -> String
consumed text rest = take (length text - length rest) text

lexLexeme :: ReadS Lexeme
lexLexeme [] = [(EOF, [])]
lexLexeme text@(c : cs)
  | isSpace c = lexLexeme cs
  | isDigit c = [lexNumber text]
  | c == '\'' = lexCharacter cs
  | c == '"' = lexString [] cs
  | isSpecial c = [(Punc [c], cs)]
  | isAlpha c || c == '_' = case span isIdentifierPart text of (name, rest) -> [(Ident name, rest)]
  | isOperatorPart c = case span isOperatorPart text of (name, rest) -> [(operatorLexeme name, rest)]
  | otherwise = []

isSpecial :: Char -> Bool
isSpecial c = elemList c ",;()[]{}`"

isIdentifierPart :: Char -> Bool
isIdentifierPart c = isAlphaNum c || c == '_' || c == '\''

isOperatorPart :: Char -> Bool
isOperatorPart c
  | isAscii c = elemList c "!@#$%&*+./<=>?\\^|:-~"
  | otherwise = isSymbol c || elemList (generalCategory c) [ConnectorPunctuation, DashPunctuation, OtherPunctuation]

operatorLexeme :: String -> Lexeme
operatorLexeme name
  | elemList name ["..", "::", "=", "\\", "|", "<-", "->", "@", "~", "=>"] = Punc name
  | otherwise = Symbol name

lexNumber :: String -> (Lexeme, String)
lexNumber ('0' : marker : text)
  | Just base <- baseOfMarker marker, (digits@(_ : _), rest) <- spanDigits base text = (Number (MkNumber base digits), rest)
lexNumber text = case lexDecimal text of (number, rest) -> (Number number, rest)

baseOfMarker :: Char -> Maybe Int
baseOfMarker marker
  | marker == 'x' || marker == 'X' = Just 16
  | marker == 'o' || marker == 'O' = Just 8
  | otherwise = Nothing

-- The text begins with a digit.
lexDecimal :: String -> (Number, String)
lexDecimal text = case spanDigits 10 text of
  (whole, afterWhole) -> case lexFraction afterWhole of
    (fraction, afterFraction) -> case lexExponent afterFraction of
      (power, rest) -> (MkDecimal whole fraction power, rest)

lexFraction :: String -> (Maybe [Int], String)
lexFraction ('.' : text) | (digits@(_ : _), rest) <- spanDigits 10 text = (Just digits, rest)
lexFraction text = (Nothing, text)

lexExponent :: String -> (Maybe Integer, String)
lexExponent text = case text of
  e : signed | e == 'e' || e == 'E' -> case signed of
    '-' : unsigned -> power negate unsigned
    '+' : unsigned -> power id unsigned
    _ -> power id signed
  _ -> (Nothing, text)
  where
    power :: (Integer -> Integer) -> String -> (Maybe Integer, String)
    power sign unsigned = case spanDigits 10 unsigned of
      ([], _) -> (Nothing, text)
      (digits, rest) -> (Just (sign (digitsValue 10 digits)), rest)

spanDigits :: Int -> String -> ([Int], String)
spanDigits base = go []
  where
    go :: [Int] -> String -> ([Int], String)
    go done (c : cs) | isHexDigit c, !digit <- digitToInt c, digit < base = go (digit : done) cs
    go done rest = (reverse done, rest)

-- The text follows the opening quote.
lexCharacter :: ReadS Lexeme
lexCharacter ('\'' : _) = []
lexCharacter text = case readCharacter text of
  [(c, '\'' : rest)] -> [(Char c, rest)]
  _ -> []

-- The characters so far come in reverse.
lexString :: String -> ReadS Lexeme
lexString done text = case text of
  '"' : rest -> [(String (reverse done), rest)]
  '\\' : '&' : rest -> lexString done rest
  '\\' : c : gap | isSpace c -> case dropWhile isSpace gap of
    '\\' : rest -> lexString done rest
    _ -> []
  _ -> case readCharacter text of
    [(c, rest)] -> lexString (c : done) rest
    _ -> []

readLitChar :: ReadS Char
readLitChar text = [(c, dropEmptyEscapes rest) | (c, rest) <- readCharacter text]

dropEmptyEscapes :: String -> String
dropEmptyEscapes ('\\' : '&' : rest) = dropEmptyEscapes rest
dropEmptyEscapes text = text

readCharacter :: ReadS Char
readCharacter [] = []
readCharacter ('\\' : text) = readEscape text
readCharacter (c : rest) = [(c, rest)]

readEscape :: ReadS Char
readEscape [] = []
readEscape ('^' : c : rest) = if c >= '@' && c <= '_' then [(chr (ord c - 64), rest)] else []
readEscape text@(c : rest)
  | Just escaped <- lookup c (zip "abfnrtv\\\"'" "\a\b\f\n\r\t\v\\\"'") = [(escaped, rest)]
  | isDigit c = readCodePoint 10 text
  | Just base <- baseOfMarker c = readCodePoint base rest
  | otherwise = take 1 (bindList (("DEL", '\DEL') : zip controlNames (enumFrom '\NUL')) named)
  where
    -- The names are tried in the order of their codes, so SOH is preferred to SO.
    named :: (String, Char) -> [(Char, String)]
    named (name, escaped) = case splitAt (length name) text of
      (front, back) -> if front == name then [(escaped, back)] else []

readCodePoint :: Int -> ReadS Char
readCodePoint base text = case spanDigits base text of
  (digits@(_ : _), rest) | code <- digitsValue base digits, code <= 0x10FFFF -> [(chr (fromInteger code), rest)]
  _ -> []
