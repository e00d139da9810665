{-# LANGUAGE MagicHash #-}

-- | The types of "Data.Word", with the constructors that they have in GHC.
module GHC.Word
  ( Word (W#), Word8 (W8#), Word16 (W16#), Word32 (W32#), Word64 (W64#),
    byteSwap16, byteSwap32, byteSwap64, bitReverse8, bitReverse16, bitReverse32, bitReverse64,
  )
where

import Data.Word
import Skolem.Unlifted.Boxes
