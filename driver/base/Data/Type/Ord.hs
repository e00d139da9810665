{-# LANGUAGE DataKinds, GADTs, TypeFamilies, UndecidableInstances #-}

-- | The order of types.
module Data.Type.Ord
  ( Compare, OrderingI (..), OrdCond, Max, Min,
    type (<=), type (<=?), type (>=), type (>=?), type (<), type (<?), type (>), type (>?),
  )
where

import GHC.TypeError (Assert)
import Numeric.Natural (Natural)
import Skolem.Builtin (Constraint, Symbol)
import Skolem.Literals

infix 4 <=, <=?, >=, >=?, <, <?, >, >?

type Compare :: k -> k -> Ordering
type family Compare a b

type instance Compare (a :: Natural) b = CmpNat a b

type instance Compare (a :: Symbol) b = CmpSymbol a b

type instance Compare (a :: Char) b = CmpChar a b

-- | An 'Ordering' that proves what it says.
data OrderingI a b where
  LTI :: Compare a b ~ LT => OrderingI a b
  EQI :: Compare a a ~ EQ => OrderingI a a
  GTI :: Compare a b ~ GT => OrderingI a b

deriving instance Eq (OrderingI a b)

deriving instance Show (OrderingI a b)

type OrdCond :: Ordering -> k -> k -> k -> k
type family OrdCond order less equal greater where
  OrdCond LT less _ _ = less
  OrdCond EQ _ equal _ = equal
  OrdCond GT _ _ greater = greater

type Max :: k -> k -> k
type Max a b = OrdCond (Compare a b) b b a

type Min :: k -> k -> k
type Min a b = OrdCond (Compare a b) a a b

type CannotSatisfy :: k -> Symbol -> k -> Constraint
type CannotSatisfy a relation b = TypeError (Text "Cannot satisfy: " :<>: ShowType a :<>: Text relation :<>: ShowType b)

type (<=?) :: k -> k -> Bool
type a <=? b = OrdCond (Compare a b) True True False

type a <= b = Assert (a <=? b) (CannotSatisfy a " <= " b)

type (>=?) :: k -> k -> Bool
type a >=? b = OrdCond (Compare a b) False True True

type a >= b = Assert (a >=? b) (CannotSatisfy a " >= " b)

type (<?) :: k -> k -> Bool
type a <? b = OrdCond (Compare a b) True False False

type a < b = Assert (a <? b) (CannotSatisfy a " < " b)

type (>?) :: k -> k -> Bool
type a >? b = OrdCond (Compare a b) False False True

type a > b = Assert (a >? b) (CannotSatisfy a " > " b)
