module Example where

import Data.Maybe (isJust)
import Type.Reflection

absurdly :: Int :~~: Maybe -> a
absurdly proof = case proof of {}

same :: Bool
same = isJust (eqTypeRep (typeRep @Int) (typeRep @Maybe))
