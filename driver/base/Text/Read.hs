{-# LANGUAGE NoImplicitPrelude #-}

-- | Converting text to values.
module Text.Read
  ( Read (..), ReadS, reads, read, readEither, readMaybe, readParen, lex,
    module Text.ParserCombinators.ReadPrec,
    Lexeme (..), lexP, parens, readListDefault, readListPrecDefault,
  )
where

import Skolem.Kernel
import Text.ParserCombinators.ReadPrec
