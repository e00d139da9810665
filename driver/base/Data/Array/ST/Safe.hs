-- | "Data.Array.ST" as it was when it had unsafe functions to leave out.
module Data.Array.ST.Safe (module Data.Array.ST) where

import Data.Array.ST hiding (modifyArray, modifyArray')
