{-# LANGUAGE NoImplicitPrelude #-}

-- | Converting text to values.
module Text.Read
  ( Read (..), ReadS, reads, read, readEither, readMaybe, readParen, lex,
    ReadPrec, Prec, minPrec, prec, step, reset, get, look, (+++), (<++), pfail, choice, readPrec_to_S, readS_to_Prec,
    Lexeme (..), lexP, parens, readListDefault, readListPrecDefault,
  )
where

import Skolem.Kernel
