-- | Unicode's full case mappings, in which one character may become several.
module Skolem.Packed.Case (toUpper, toLower, toCaseFold, toTitle) where

import qualified Data.Char as Char
import Skolem.Builtin (charToUpperFull)
import Skolem.Packed.Class
import Skolem.Packed.Cut (isAscii)
import qualified Skolem.Packed.Elements as Packed

toUpper, toLower, toCaseFold, toTitle :: Packed s => s -> s
toUpper s = expand Char.toUpper charToUpperFull s
toLower s = expand Char.toLower lower s
toCaseFold s = expand Char.toLower folded s
toTitle s = Packed.pack (go False (Packed.unpack s))
  where
    go :: Bool -> String -> String
    go _ [] = []
    go inWord (c : rest)
      | Char.isLetter c = (if inWord then lower c else title c) ++ go True rest
      | otherwise = c : go (inWord && not (Char.isSpace c)) rest

-- | The first function does for ASCII.
expand :: forall s. Packed s => (Char -> Char) -> (Char -> String) -> s -> s
expand simple full s = foldrSlices (chunk . toSlice . change . fromSlice) empty s
  where
    change :: s -> s
    change part = if isAscii part then Packed.map simple part else Packed.pack (concatMap full (Packed.unpack part))

lower, folded, title :: Char -> String
lower '\x130' = "i\x307"
lower c = [Char.toLower c]
folded c
  | c == '\x131' = [c]
  | isCherokee (Char.toUpper c) = [Char.toUpper c]
  | otherwise = map Char.toLower (concatMap charToUpperFull (lower c))
  where
    isCherokee :: Char -> Bool
    isCherokee letter = letter >= '\x13A0' && letter <= '\x13F5'
title c = case charToUpperFull c of
  upper@(first : rest@(_ : _))
    | c == '\x149' -> upper
    | Char.toTitle c == c && Char.generalCategory c /= Char.TitlecaseLetter -> first : map subordinate rest
  _ -> [Char.toTitle c]
  where
    -- A capital iota after the first letter stands for one that is written below it.
    subordinate :: Char -> Char
    subordinate '\x399' = '\x345'
    subordinate letter = Char.toLower letter
