-- | Mutable arrays in 'ST'.
module Data.Array.ST (STArray, STUArray, module Data.Array.MArray, runSTArray, runSTUArray) where

import Data.Array.MArray
import GHC.Arr (STArray)
import Skolem.Array.Mutable (STUArray, runSTArray, runSTUArray)
