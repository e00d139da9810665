{-# LANGUAGE DerivingStrategies #-}

-- | The functor that ignores its argument.
module Data.Functor.Const (Const (..)) where

import Data.Bits (Bits, FiniteBits)
import Skolem.Kernel (IsString, Ix, Read (..), readListPrecDefault)
import Skolem.Wrapper

newtype Const a b = Const {getConst :: a}
  deriving stock (Functor, Foldable, Traversable)
  deriving newtype (Eq, Ord, Bounded, Enum, Ix, Semigroup, Monoid, IsString, Bits, FiniteBits)
  deriving newtype (Num, Real, Integral, Fractional, Floating, RealFrac, RealFloat)

instance Show a => Show (Const a b) where
  showsPrec context (Const x) = showsWrapper "Const" context x

instance Read a => Read (Const a b) where
  readPrec = readWrapper "Const" Const
  readListPrec = readListPrecDefault

instance Monoid m => Applicative (Const m) where
  pure _ = Const mempty
  Const x <*> Const y = Const (x <> y)
