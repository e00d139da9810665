{-# LANGUAGE AllowAmbiguousTypes, FunctionalDependencies #-}

-- | Fields by their labels. The solver makes an instance for each field in scope, and a program may add others.
module GHC.Records (HasField (..)) where

class HasField x r a | x r -> a where
  getField :: r -> a
