-- | "Data.Array.MArray" as it was when it had unsafe functions to leave out.
module Data.Array.MArray.Safe (module Data.Array.MArray) where

import Data.Array.MArray hiding (modifyArray, modifyArray')
