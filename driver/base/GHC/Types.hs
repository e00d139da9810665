{-# LANGUAGE DataKinds, ExplicitNamespaces, MagicHash, PatternSynonyms, TypeFamilies #-}

-- | The built-in types and kinds, with the constructors that they have in GHC.
module GHC.Types
  ( Bool (..), Char (C#), Int (I#), Word (W#), Float (F#), Double (D#), Ordering (..), IO (IO), List, isTrue#,
    Type, Constraint, Symbol, Any, Coercible, type (~), type (~~),
    TYPE, CONSTRAINT, RuntimeRep (..), Levity (..), VecCount (..), VecElem (..),
    LiftedRep, UnliftedRep, ZeroBitRep, UnliftedType, ZeroBitType, SPEC (..), Multiplicity (..), MultMul,
  )
where

import Skolem.Builtin
import Skolem.Unlifted (Int# (..))
import Skolem.Unlifted.Boxes
import Skolem.Unlifted.State (pattern IO)

type LiftedRep = BoxedRep Lifted

type UnliftedRep = BoxedRep Unlifted

type ZeroBitRep = TupleRep '[]

type UnliftedType = TYPE UnliftedRep

type ZeroBitType = TYPE ZeroBitRep

-- | How often a function may use its argument. No arrow here takes one.
data Multiplicity = One | Many

type MultMul :: Multiplicity -> Multiplicity -> Multiplicity
type family MultMul a b where
  MultMul One b = b
  MultMul a One = a
  MultMul Many b = Many
  MultMul a Many = Many

-- | An argument that asks GHC to specialise a loop.
data SPEC = SPEC | SPEC2

isTrue# :: Int# -> Bool
isTrue# (MkInt# n) = n == 1

deriving instance Show RuntimeRep

deriving instance Show Levity

deriving instance Enum Levity

deriving instance Bounded Levity

deriving instance Show VecCount

deriving instance Enum VecCount

deriving instance Bounded VecCount

deriving instance Show VecElem

deriving instance Enum VecElem

deriving instance Bounded VecElem
