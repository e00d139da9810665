-- | Parsers that know the precedence of their context.
module Text.ParserCombinators.ReadPrec
  ( ReadPrec, Prec, minPrec, lift, prec, step, reset, get, look, (+++), (<++), pfail, choice
  , readPrec_to_P, readP_to_Prec, readPrec_to_S, readS_to_Prec
  ) where

import Skolem.Kernel
import Text.ParserCombinators.ReadP (ReadP, readP_to_S, readS_to_P)

lift :: ReadP a -> ReadPrec a
lift parser = readP_to_Prec (\_ -> parser)

readP_to_Prec :: (Int -> ReadP a) -> ReadPrec a
readP_to_Prec parser = readS_to_Prec (readP_to_S . parser)

readPrec_to_P :: ReadPrec a -> Int -> ReadP a
readPrec_to_P parser = readS_to_P . readPrec_to_S parser
