-- | Whole numbers as text.
module Data.Text.Lazy.Builder.Int (decimal, hexadecimal) where

import Data.Text.Lazy.Builder (Builder, fromString)
import Numeric (showHex)

decimal, hexadecimal :: Integral a => a -> Builder
decimal number = fromString (show (toInteger number))
hexadecimal number
  | number < 0 = errorWithoutStackTrace "Data.Text.Lazy.Builder.Int.hexadecimal: applied to negative number"
  | otherwise = fromString (showHex (toInteger number) "")
