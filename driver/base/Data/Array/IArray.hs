-- | Immutable arrays of any representation.
module Data.Array.IArray
  ( IArray (bounds), module Data.Ix, Array, array, listArray, genArray, accumArray, (!), (!?), indices, elems, assocs
  , (//), accum, amap, ixmap
  , foldlArray, foldlArray', foldrArray, foldrArray', traverseArray_, forArray_, foldlArrayM', foldrArrayM'
  ) where

import Data.Array (Array)
import Data.Ix
import Skolem.Array.Elements ()
import Skolem.Array.Immutable
