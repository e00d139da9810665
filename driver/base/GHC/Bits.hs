-- | The classes of "Data.Bits".
module GHC.Bits (Bits (..), FiniteBits (..), bitDefault, testBitDefault, popCountDefault, toIntegralSized) where

import Data.Bits
