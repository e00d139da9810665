-- | The text of a newtype that is shown without the name of its field.
module Skolem.Wrapper (showsWrapper, readWrapper) where

import Skolem.Kernel (Lexeme (..), Read (..), ReadPrec, expectP, parens, prec, step)

showsWrapper :: Show a => String -> Int -> a -> ShowS
showsWrapper name context x = showParen (context > 10) (showString name . showChar ' ' . showsPrec 11 x)

readWrapper :: Read a => String -> (a -> b) -> ReadPrec b
readWrapper name wrap = parens (prec 10 (expectP (Ident name) >> fmap wrap (step readPrec)))
