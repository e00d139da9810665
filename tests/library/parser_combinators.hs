{-# LANGUAGE DataKinds #-}

import Data.Char
import Data.Fixed
import Data.Version
import qualified GHC.Read as Read
import Text.ParserCombinators.ReadP
import qualified Text.ParserCombinators.ReadPrec as Prec
import Text.Read (Read (..), readMaybe)
import qualified Text.Read.Lex as Lex

try :: Show a => ReadP a -> String -> IO ()
try parser = print . readP_to_S parser

expression :: ReadP Int
expression = chainl1 term (((-) <$ char '-') +++ ((+) <$ char '+'))
  where
    term = chainr1 atom ((^) <$ char '^')
    atom = skipSpaces *> (Lex.readDecP +++ between (char '(') (char ')') expression) <* skipSpaces

newtype Percent = Percent Int deriving (Show)

instance Read Percent where
  readPrec = Percent <$> readPrec <* Prec.lift (char '%')

main :: IO ()
main = do
  try (many (satisfy isAlpha)) "abc1"
  try (string "abc" +++ string "a" +++ string "ab" +++ pure "") "abcd"
  try (("left" <$ get) +++ ("right" <$ char 'x')) "xy"
  try ((string "ab" +++ string "a") <++ string "abc") "abc"
  try ((,) <$> (string "x" <++ munch isAlpha) <*> look) "ab1"
  try (gather (sepBy1 (munch1 isDigit) (char ','))) "1,23,x"
  try (manyTill get (string "--") <* optional (char '>')) "a-b-->c--"
  try (endBy (count 2 get) (char ';') <* eof) "ab;cd;"
  try expression "2^3^2 - (10 - 1) - 1"
  try (many (readS_to_P reads) :: ReadP [Int]) "1 -2 x"
  try (many (Lex.lex >>= \lexeme -> if lexeme == Lex.EOF then pfail else pure lexeme) <* eof) "f 'x' <$> [\"s\"]"
  print (map fst (take 3 (readP_to_S (many get) (cycle "ab"))))
  print [length digits | (digits, _) <- readP_to_S (many (char '1') <* eof) (replicate 20000 '1')]
  print (read "[1%, 20%]" :: [Percent], Prec.readPrec_to_S (Read.readField "size" (Read.choose [("big", pure 1)])) 0 "size = big")
  print [(Lex.numberToFixed 2 n, Lex.numberToRangedRational (-5, 5) n) | text <- ["1.239", "0x10", "1e7", "1e8", "1e-8", "1e-10"], (Lex.Number n, _) <- readP_to_S Lex.lex text]

  print [showVersion version | (version, _) <- readP_to_S parseVersion "1.20-beta"]
  print (makeVersion [1, 2] < makeVersion [1, 10], Version [1] ["a", "b"] == Version [1] ["b", "a"], makeVersion [3])

  print (3.14159 :: Centi, -3.14159 :: Centi, Just (-1 / 3 :: Milli), 2.5 * 2.5 :: Deci, 7.9 :: Uni, [1 .. 1.2 :: Deci], [1, 1.5 .. 2.4 :: Deci])
  print (properFraction (-2.75 :: Centi) :: (Int, Centi), round (2.5 :: Deci), map (showFixed True) [1.5, 2, -0.01 :: Micro], succ (0 :: Pico))
  print (MkFixed 5 :: Fixed 16, MkFixed 1 :: Fixed 3, map readMaybe ["1.239", "-1.239", "(2)", "1e2"] :: [Maybe Centi])
  print (mod' 5.5 (-2), divMod' (-7) (2 :: Double) :: (Int, Double), resolution (1 :: Nano))
