-- | What 'Natural' has beyond its instances.
module GHC.Num.Natural (Natural, naturalLog2, naturalLogBase, naturalPowMod, naturalFromWord, naturalToWord) where

import GHC.Natural (naturalToWord, powModNatural)
import GHC.Num.Integer (integerLog2, integerLogBase)
import Numeric.Natural (Natural)

naturalLog2 :: Natural -> Word
naturalLog2 = integerLog2 . toInteger

naturalLogBase :: Natural -> Natural -> Word
naturalLogBase base = integerLogBase (toInteger base) . toInteger

naturalPowMod :: Natural -> Natural -> Natural -> Natural
naturalPowMod = powModNatural

naturalFromWord :: Word -> Natural
naturalFromWord = fromIntegral
