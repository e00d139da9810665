-- | 'Show', and what its instances are made of.
module GHC.Show (module GHC.Show, module Exported) where

import Skolem.Kernel (controlNames, showListWith)
import Skolem.Kernel as Exported (Show (..), ShowS, intToDigit, showChar, showLitChar, showLitString, showParen, showString, shows)

appPrec, appPrec1 :: Int
appPrec = 10
appPrec1 = 11

showSpace, showCommaSpace :: ShowS
showSpace = showChar ' '
showCommaSpace = showString ", "

showList__ :: (a -> ShowS) -> [a] -> ShowS
showList__ = showListWith

showSignedInt :: Int -> Int -> ShowS
showSignedInt = showsPrec

asciiTab :: [String]
asciiTab = take 32 controlNames ++ ["SP"]

-- | Separates an escape from a character that would otherwise continue it.
protectEsc :: (Char -> Bool) -> ShowS -> ShowS
protectEsc continues escape rest = escape (if any continues (take 1 rest) then "\\&" ++ rest else rest)
