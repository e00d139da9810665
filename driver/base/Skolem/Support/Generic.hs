-- | What programs with "GHC.Generics" or "Data.Data" use beyond those modules. Core files name these, so their names
-- and types do not change.
module Skolem.Support.Generic
  ( Lowered, KnownLabel, KnownFixity,
    derivedDataType, derivedNoConstructor, derivedCast1, derivedCast2,
  )
where

import Skolem.Data
import Skolem.Generics
