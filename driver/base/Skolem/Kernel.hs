{-# LANGUAGE NoImplicitPrelude, GADTs, NoMonoLocalBinds, ExplicitNamespaces, DataKinds #-}
{-# LANGUAGE AllowAmbiguousTypes, FunctionalDependencies, ImplicitParams, PatternSynonyms, UnliftedNewtypes #-}

-- | The part of the library that syntax is translated into, and all that depends on it in a circle:
-- 'error' needs exceptions, which need Show, which needs numbers, which need 'error'.
--
-- The files of the folder Kernel continue this one. Together they are one module, so it has neither
-- import cycles nor orphan instances. The public modules choose what a program sees of it.
module Skolem.Kernel (module Skolem.Kernel, module Skolem.Builtin) where

import Skolem.Builtin hiding
  (Any, CONSTRAINT, Levity (..), RuntimeRep (..), Symbol, TYPE, VecCount (..), VecElem (..), floatDigits, type (~~))
import qualified Skolem.Builtin as Primitive (Symbol, TYPE, floatDigits)
