{-# LANGUAGE NoImplicitPrelude #-}

-- | The kinds of types and of constraints.
module Data.Kind (Type, Constraint) where

import Skolem.Builtin (Constraint, Type)
