-- | Immutable arrays that are strict in their elements.
module Data.Array.Unboxed (UArray, module Data.Array.IArray) where

import Data.Array.IArray
import Skolem.Array.Immutable (UArray)
