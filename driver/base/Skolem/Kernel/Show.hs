-- Show.

type ShowS = String -> String

class Show a where
  {-# MINIMAL showsPrec | show #-}
  showsPrec :: Int -> a -> ShowS
  show :: a -> String
  showList :: [a] -> ShowS

  showsPrec _ x rest = show x ++ rest
  show x = showsPrec 0 x ""
  showList items rest = showListWith shows items rest

shows :: Show a => a -> ShowS
shows x rest = showsPrec 0 x rest

showChar :: Char -> ShowS
showChar c rest = c : rest

showString :: String -> ShowS
showString text rest = text ++ rest

showParen :: Bool -> ShowS -> ShowS
showParen needed inside rest = if needed then '(' : inside (')' : rest) else inside rest

showListWith :: (a -> ShowS) -> [a] -> ShowS
showListWith _ [] rest = '[' : ']' : rest
showListWith item (x : xs) rest = '[' : item x (showAfterCommas item xs (']' : rest))

showAfterCommas :: (a -> ShowS) -> [a] -> ShowS
showAfterCommas _ [] rest = rest
showAfterCommas item (x : xs) rest = ',' : item x (showAfterCommas item xs rest)

instance Show () where
  showsPrec _ () rest = '(' : ')' : rest

instance Show Bool where
  showsPrec _ x rest = (if x then "True" else "False") ++ rest

instance Show a => Show [a] where
  showsPrec _ items rest = showList items rest

instance Show Integer where
  showsPrec context n rest
    | n < 0 && context > 6 = '(' : integerShow n (')' : rest)
    | otherwise = integerShow n rest
  show n = integerShow n []

instance Show Int where
  showsPrec context n rest = showsPrec context (intToInteger n) rest
  show n = integerShow (intToInteger n) []

instance Show Word where
  showsPrec _ (Word n) rest = integerShow (wordToInteger n) rest

instance Show Char where
  showsPrec _ '\'' rest = "'\\''" ++ rest
  showsPrec _ c rest = '\'' : showLitChar c ('\'' : rest)
  showList text rest = '"' : showLitString text ('"' : rest)

showLitString :: String -> ShowS
showLitString [] rest = rest
showLitString ('"' : cs) rest = '\\' : '"' : showLitString cs rest
showLitString (c : cs) rest = showLitChar c (showLitString cs rest)

showLitChar :: Char -> ShowS
showLitChar c rest
  | c > '\DEL' = '\\' : shows (ord c) (endEscapeBefore isDigit rest)
  | c >= ' ' && c /= '\\' && c /= '\DEL' = c : rest
  | c == '\\' = '\\' : '\\' : rest
  | c == '\DEL' = "\\DEL" ++ rest
  | c >= '\a' && c <= '\r' = '\\' : "abtnvfr" !! (ord c - ord '\a') : rest
  | c == '\SO' = "\\SO" ++ endEscapeBefore (== 'H') rest
  | otherwise = '\\' : controlNames !! ord c ++ rest

-- Keeps the next character from being read as part of an escape.
endEscapeBefore :: (Char -> Bool) -> ShowS
endEscapeBefore continues rest = case rest of
  c : _ | continues c -> '\\' : '&' : rest
  _ -> rest

instance Show Double where
  showsPrec context x rest = showFloatingPoint context x (doubleDigits x) rest

instance Show Float where
  showsPrec context x rest = showFloatingPoint context (floatToDouble x) (Primitive.floatDigits x) rest

-- The pair holds the shortest digits of the magnitude, and how many places the point is to their right.
showFloatingPoint :: Int -> Double -> ([Int], Int) -> ShowS
showFloatingPoint context x digits rest
  | isNaN x = "NaN" ++ rest
  | x < 0 || isNegativeZero x = showParen (context > 6) (\after -> '-' : unsigned after) rest
  | otherwise = unsigned rest
  where
    unsigned :: ShowS
    unsigned after = case digits of
      _ | isInfinite x -> "Infinity" ++ after
      (figures, point)
        | point < 0 || point > 7 -> showScientific figures point after
        | otherwise -> showPositional figures point after

showScientific :: [Int] -> Int -> ShowS
showScientific figures point rest = showPositional figures 1 ('e' : shows (point - 1) rest)

showPositional :: [Int] -> Int -> ShowS
showPositional figures point rest
  | point <= 0 = '0' : '.' : replicate (negate point) '0' ++ map intToDigit figures ++ rest
  | otherwise = whole figures point
  where
    whole :: [Int] -> Int -> String
    whole [] 0 = '.' : '0' : rest
    whole fraction 0 = '.' : map intToDigit fraction ++ rest
    whole [] left = '0' : whole [] (left - 1)
    whole (figure : others) left = intToDigit figure : whole others (left - 1)
