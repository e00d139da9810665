{-# LANGUAGE ExplicitNamespaces, NoStarIsType, PatternSynonyms #-}

-- | Natural numbers in types.
module GHC.TypeNats
  ( Natural, Nat, KnownNat (natSing), natVal, natVal', SomeNat (..), someNatVal, sameNat, decideNat, cmpNat,
    SNat, pattern SNat, fromSNat, withSomeSNat, withKnownNat,
    type (<=), type (<=?), type (+), type (*), type (^), type (-), CmpNat, Div, Mod, Log2,
  )
where

import Data.Type.Ord (type (<=), type (<=?))
import Numeric.Natural (Natural)
import Skolem.Literals
import Skolem.Singletons

type Nat = Natural
