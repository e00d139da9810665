{-# LANGUAGE AllowAmbiguousTypes, DataKinds, GADTs, NoStarIsType, RoleAnnotations, TypeFamilies, UnliftedNewtypes #-}

-- | The families and classes for which the compiler itself finds the answers: those of literals in types,
-- those of errors that a program words itself, and 'WithDict'.
module Skolem.Literals where

import Numeric.Natural (Natural)
import Skolem.Builtin (Constraint, Symbol, TYPE, TypeRep)

infixr 8 ^
infixl 7 *, `Div`, `Mod`
infixl 6 +, -, :<>:
infixl 5 :$$:

-- * Families. Core reduces them by a rule of its own

type (+) :: Natural -> Natural -> Natural
type family a + b where {}

type (*) :: Natural -> Natural -> Natural
type family a * b where {}

type (^) :: Natural -> Natural -> Natural
type family a ^ b where {}

type (-) :: Natural -> Natural -> Natural
type family a - b where {}

type Div :: Natural -> Natural -> Natural
type family Div a b where {}

type Mod :: Natural -> Natural -> Natural
type family Mod a b where {}

type Log2 :: Natural -> Natural
type family Log2 a where {}

type CmpNat :: Natural -> Natural -> Ordering
type family CmpNat a b where {}

type CmpSymbol :: Symbol -> Symbol -> Ordering
type family CmpSymbol a b where {}

type CmpChar :: Char -> Char -> Ordering
type family CmpChar a b where {}

type AppendSymbol :: Symbol -> Symbol -> Symbol
type family AppendSymbol a b where {}

type ConsSymbol :: Char -> Symbol -> Symbol
type family ConsSymbol a b where {}

type UnconsSymbol :: Symbol -> Maybe (Char, Symbol)
type family UnconsSymbol a where {}

type CharToNat :: Char -> Natural
type family CharToNat a where {}

type NatToChar :: Natural -> Char
type family NatToChar a where {}

-- * Literals at run time. Each is its TypeRep, so that comparing two proves something

type role SNat nominal
newtype SNat (n :: Natural) = RepresentedNat (TypeRep n)

class KnownNat (n :: Natural) where
  natSing :: SNat n

natFromRep :: forall (n :: Natural). TypeRep n -> SNat n
natFromRep rep = RepresentedNat rep

natToRep :: forall (n :: Natural). SNat n -> TypeRep n
natToRep (RepresentedNat rep) = rep

type role SSymbol nominal
newtype SSymbol (s :: Symbol) = RepresentedSymbol (TypeRep s)

class KnownSymbol (n :: Symbol) where
  symbolSing :: SSymbol n

symbolFromRep :: forall (n :: Symbol). TypeRep n -> SSymbol n
symbolFromRep rep = RepresentedSymbol rep

symbolToRep :: forall (n :: Symbol). SSymbol n -> TypeRep n
symbolToRep (RepresentedSymbol rep) = rep

type role SChar nominal
newtype SChar (c :: Char) = RepresentedChar (TypeRep c)

class KnownChar (n :: Char) where
  charSing :: SChar n

charFromRep :: forall (n :: Char). TypeRep n -> SChar n
charFromRep rep = RepresentedChar rep

charToRep :: forall (n :: Char). SChar n -> TypeRep n
charToRep (RepresentedChar rep) = rep

-- * Core's primitives. A TypeRep that is not of a literal gives signal 4, and so does a negative number

foreign import prim "typeRepToNatural" typeRepToNatural :: forall (a :: Natural). TypeRep a -> Integer

foreign import prim "typeRepFromNatural" typeRepFromNatural :: forall r. Integer -> (forall (a :: Natural). TypeRep a -> r) -> r

foreign import prim "typeRepCompareNatural" typeRepCompareNatural :: forall (a :: Natural) (b :: Natural) r. TypeRep a -> TypeRep b -> (CmpNat a b ~ LT => r) -> (CmpNat a b ~ EQ => r) -> (CmpNat a b ~ GT => r) -> r

foreign import prim "typeRepToSymbol" typeRepToSymbol :: forall (a :: Symbol). TypeRep a -> [Char]

foreign import prim "typeRepFromSymbol" typeRepFromSymbol :: forall r. [Char] -> (forall (a :: Symbol). TypeRep a -> r) -> r

foreign import prim "typeRepCompareSymbol" typeRepCompareSymbol :: forall (a :: Symbol) (b :: Symbol) r. TypeRep a -> TypeRep b -> (CmpSymbol a b ~ LT => r) -> (CmpSymbol a b ~ EQ => r) -> (CmpSymbol a b ~ GT => r) -> r

foreign import prim "typeRepToChar" typeRepToChar :: forall (a :: Char). TypeRep a -> Char

foreign import prim "typeRepFromChar" typeRepFromChar :: forall r. Char -> (forall (a :: Char). TypeRep a -> r) -> r

foreign import prim "typeRepCompareChar" typeRepCompareChar :: forall (a :: Char) (b :: Char) r. TypeRep a -> TypeRep b -> (CmpChar a b ~ LT => r) -> (CmpChar a b ~ EQ => r) -> (CmpChar a b ~ GT => r) -> r

-- * Errors

data ErrorMessage
  = Text Symbol
  | forall t. ShowType t
  | ErrorMessage :<>: ErrorMessage
  | ErrorMessage :$$: ErrorMessage

type TypeError :: forall b. ErrorMessage -> b
type family TypeError message where {}

type Unsatisfiable :: ErrorMessage -> Constraint
class Unsatisfiable message where
  unsatisfiableLifted :: a

-- * Dictionaries

-- | The class of the constraint has just one method, of this type.
class WithDict (constraint :: Constraint) method where
  withDict :: forall {rep} (r :: TYPE rep). method -> (constraint => r) -> r
