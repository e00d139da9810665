-- | Strings, and the class behind OverloadedStrings.
module Data.String (String, IsString (..), lines, words, unlines, unwords) where

import Skolem.Kernel (IsString (..))
