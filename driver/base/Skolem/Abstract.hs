-- | What an abstract type shows to "Data.Data": one constructor, which is really a function from a list.
module Skolem.Abstract (soleConstructor, typeWithSole) where

import Data.Data

-- | These take the name of the type, and that of the function.
soleConstructor :: String -> String -> Constr
soleConstructor name function = indexConstr (typeWithSole name function) 1

typeWithSole :: String -> String -> DataType
typeWithSole name function = described
  where
    described :: DataType
    described = mkDataType name [mkConstrTag described function 1 [] Prefix]
