-- | The classes of arrays with all their methods, which take an offset for an index.
module Data.Array.Base (module Exported) where

import Data.Array.IArray as Exported hiding (Array, Ix (..))
import Data.Array.MArray as Exported hiding (Ix (..))
import GHC.Arr as Exported (safeIndex, safeRangeSize)
import Skolem.Array.Immutable as Exported (IArray (..), UArray, readIArray, showsIArray)
import Skolem.Array.Mutable as Exported (MArray (..), STUArray, arrEleBottom, unsafeFreeze, unsafeFreezeSTUArray, unsafeThaw)
