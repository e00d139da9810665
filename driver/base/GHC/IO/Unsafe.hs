-- | Effects in pure code.
module GHC.IO.Unsafe (unsafePerformIO, unsafeDupablePerformIO, unsafeInterleaveIO) where

import System.IO.Unsafe
