-- | Conversions between mutable and immutable arrays, which GHC may do in place.
module Data.Array.Unsafe (unsafeFreeze, unsafeThaw) where

import Data.Array.Base
