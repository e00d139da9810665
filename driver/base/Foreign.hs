module Foreign
  ( module Data.Bits, module Data.Int, module Data.Word
  , module Foreign.Marshal.Utils, module Foreign.Ptr, module Foreign.StablePtr
  ) where

import Data.Bits
import Data.Int
import Data.Word
import Foreign.Marshal.Utils
import Foreign.Ptr
import Foreign.StablePtr
