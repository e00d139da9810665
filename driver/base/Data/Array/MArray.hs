-- | Mutable arrays of any representation, in any monad.
module Data.Array.MArray
  ( MArray (getBounds, newArray, newArray_), module Data.Ix, newListArray, newGenArray
  , readArray, writeArray, modifyArray, modifyArray', mapArray, mapIndices, getElems, getAssocs, freeze, thaw
  , foldlMArray', foldrMArray', mapMArrayM_, forMArrayM_, foldlMArrayM', foldrMArrayM'
  ) where

import Data.Ix
import Skolem.Array.Elements ()
import Skolem.Array.Mutable
