{-# LANGUAGE GADTs, TypeFamilies #-}
{-# OPTIONS_GHC -Wunused-type-patterns #-}
module Types where

import Data.Kind (Type)
import Data.Proxy (Proxy)

idle :: forall a
  b -- warns unused-foralls
  _c. a -> a -- warns unused-foralls
idle value = value

inKind :: forall k (a :: k). Proxy a -> ()
inKind _ = ()

inner :: (forall a. Int) -> Int -- warns unused-foralls
inner _ = 0

data Hidden = forall a. Hidden Int -- warns unused-foralls
data Shown where Shown :: forall a b. a -> Shown -- warns unused-foralls

class Sized a where
  type Unit a b :: Type
instance forall a b. Sized [a] where -- warns unused-foralls
  type Unit [a] other = Int -- warns unused-type-patterns

type family Pick a b where
  Pick same same = Int
  Pick [kept] dropped = kept -- warns unused-type-patterns
  Pick _one _ = Bool

data family Store a b
data instance Store [item] spare = Store item -- warns unused-type-patterns

data Starred (f :: * -> Type) = Starred -- warns star-is-type
