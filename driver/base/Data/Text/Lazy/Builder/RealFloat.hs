-- | Fractions as text.
module Data.Text.Lazy.Builder.RealFloat (FPFormat (..), realFloat, formatRealFloat) where

import Data.Text.Lazy.Builder (Builder, fromString)
import Numeric (floatToDigits, showEFloat, showFFloat)

data FPFormat = Exponent | Fixed | Generic
  deriving (Enum, Read, Show, Bounded)

realFloat :: RealFloat a => a -> Builder
realFloat = formatRealFloat Generic Nothing

formatRealFloat :: RealFloat a => FPFormat -> Maybe Int -> a -> Builder
formatRealFloat format places x = fromString $ case format of
  Exponent -> showEFloat (max 1 <$> places) x ""
  Generic | point <- snd (floatToDigits 10 (abs x)), point < 0 || point > 7 -> showEFloat (max 1 <$> places) x ""
  _ -> showFFloat places x ""
