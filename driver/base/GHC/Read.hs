-- | 'Read', and the parsers that its instances are made of.
module GHC.Read
  ( Read (..), ReadS, lex, lexLitChar, readLitChar, lexDigits, lexP, expectP, paren, parens, list, choose
  , readListDefault, readListPrecDefault, readNumber, readField, readFieldHash, readSymField, readParen
  ) where

import Data.Char (lexLitChar)
import Numeric (lexDigits)
import Skolem.Kernel

list :: ReadPrec a -> ReadPrec [a]
list = bracketedList

choose :: [(String, ReadPrec a)] -> ReadPrec a
choose alternatives = lexP >>= \found -> choice [parser | (name, parser) <- alternatives, found `elem` [Ident name, Symbol name]]

readNumber :: Num a => (Lexeme -> ReadPrec a) -> ReadPrec a
readNumber = readSignedNumber

readField, readFieldHash, readSymField :: String -> ReadPrec a -> ReadPrec a
readField name = fieldAfter [Ident name]
readFieldHash name = fieldAfter [Ident name, Symbol "#"]
readSymField name = fieldAfter [Punc "(", Symbol name, Punc ")"]

fieldAfter :: [Lexeme] -> ReadPrec a -> ReadPrec a
fieldAfter label value = mapM_ expectP label >> expectP (Punc "=") >> value
