{-# LANGUAGE AllowAmbiguousTypes, DataKinds #-}

-- | What a label stands for: @#name@ is @fromLabel \@"name"@.
module GHC.OverloadedLabels (IsLabel (..)) where

import GHC.TypeLits (Symbol)

class IsLabel (x :: Symbol) a where
  fromLabel :: a
