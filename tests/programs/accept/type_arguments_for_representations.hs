-- In GHC these functions quantify first over how a value is represented.
module Example where

import Control.Exception
import Data.Function

applied, appliedStrictly, piped, thrown :: Int
applied = ($) @_ @_ @Char @Int fromEnum 'a'
appliedStrictly = ($!) @_ @Char @Int fromEnum 'a'
piped = (&) @_ @Char @Int 'a' fromEnum
thrown = throw @_ @Int @ArithException Overflow
