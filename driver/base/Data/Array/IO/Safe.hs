-- | "Data.Array.IO" as it was when it had unsafe functions to leave out.
module Data.Array.IO.Safe (module Data.Array.IO) where

import Data.Array.IO hiding (modifyArray, modifyArray')
