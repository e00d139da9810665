{-# LANGUAGE DataKinds, TypeFamilyDependencies #-}

-- | Booleans in types.
module Data.Type.Bool (If, type (&&), type (||), Not) where

infixr 3 &&
infixr 2 ||

type If :: forall {k}. Bool -> k -> k -> k
type family If condition yes no where
  If True yes _ = yes
  If False _ no = no

type (&&) :: Bool -> Bool -> Bool
type family a && b where
  False && _ = False
  True && a = a
  _ && False = False
  a && True = a
  a && a = a

type (||) :: Bool -> Bool -> Bool
type family a || b where
  False || a = a
  True || _ = True
  a || False = a
  _ || True = True
  a || a = a

type Not :: Bool -> Bool
type family Not a = result | result -> a where
  Not False = True
  Not True = False
