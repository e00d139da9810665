-- Monadic parser combinators on a long arithmetic expression.
module Main (main) where

import Control.Applicative
import Data.Char (digitToInt, isDigit, isSpace)

newtype Parser a = Parser {parse :: String -> Maybe (a, String)}

instance Functor Parser where
  fmap f parser = parser >>= \result -> pure (f result)

instance Applicative Parser where
  pure result = Parser (\input -> Just (result, input))
  function <*> argument = function >>= \f -> fmap f argument

instance Monad Parser where
  first >>= next = Parser $ \input -> case parse first input of
    Nothing -> Nothing
    Just (result, rest) -> parse (next result) rest

instance Alternative Parser where
  empty = Parser (const Nothing)
  left <|> right = Parser (\input -> parse left input <|> parse right input)

satisfy :: (Char -> Bool) -> Parser Char
satisfy wanted = Parser $ \input -> case input of
  c : rest | wanted c -> Just (c, rest)
  _ -> Nothing

token :: Parser a -> Parser a
token parser = parser <* many (satisfy isSpace)

symbol :: Char -> Parser Char
symbol c = token (satisfy (== c))

chain :: Parser a -> Parser (a -> a -> a) -> Parser a
chain operand operator = operand >>= more
  where
    more left = (do combine <- operator; right <- operand; more (combine left right)) <|> pure left

data Expression = Number Int | Binary Char Expression Expression

expression, term, factor :: Parser Expression
expression = chain term (Binary <$> (symbol '+' <|> symbol '-'))
term = chain factor (Binary <$> symbol '*')
factor = number <|> (symbol '(' *> expression <* symbol ')')
  where
    number = Number . foldl (\total digit -> 10 * total + digitToInt digit) 0 <$> token (some (satisfy isDigit))

value :: Expression -> Int
value (Number n) = n
value (Binary operator left right) = apply operator (value left) (value right) `mod` 1000003
  where
    apply '+' = (+)
    apply '-' = (-)
    apply _ = (*)

source :: Int -> Int -> ShowS
source 0 seed = shows (seed `mod` 1000)
source depth seed = showParen True (part 1 . showString " + " . part 2 . showString " * " . part 3)
  where
    part offset = source (depth - 1) (3 * seed + offset)

main :: IO ()
main = print (fmap (value . fst) (parse expression (source 11 1 "")))
