{-# LANGUAGE AllowAmbiguousTypes, DataKinds, TypeFamilies, UnliftedNewtypes #-}

-- | Type errors that a program words itself.
module GHC.TypeError (ErrorMessage (..), TypeError, Assert, Unsatisfiable, unsatisfiable) where

import Skolem.Builtin (Constraint, TYPE)
import Skolem.Literals

-- | Holds if the check does, and is otherwise the complaint.
type Assert :: Bool -> Constraint -> Constraint
type family Assert check complaint where
  Assert True _ = ()
  Assert _ complaint = complaint

unsatisfiable :: forall {rep} message (a :: TYPE rep). Unsatisfiable message => a
unsatisfiable = unsatisfiableLifted @message ()
