{-# LANGUAGE DerivingStrategies #-}

-- | The functor, and the monad, that does nothing.
module Data.Functor.Identity (Identity (..)) where

import Data.Bits (Bits, FiniteBits)
import Skolem.Kernel (IsString, Ix, Read (..), readListPrecDefault)
import Skolem.Wrapper

newtype Identity a = Identity {runIdentity :: a}
  deriving stock (Functor, Foldable, Traversable)
  deriving newtype (Eq, Ord, Bounded, Enum, Ix, Semigroup, Monoid, IsString, Bits, FiniteBits)
  deriving newtype (Num, Real, Integral, Fractional, Floating, RealFrac, RealFloat)

instance Show a => Show (Identity a) where
  showsPrec context (Identity x) = showsWrapper "Identity" context x

instance Read a => Read (Identity a) where
  readPrec = readWrapper "Identity" Identity
  readListPrec = readListPrecDefault

instance Applicative Identity where
  pure = Identity
  Identity f <*> Identity x = Identity (f x)
  liftA2 f (Identity x) (Identity y) = Identity (f x y)
  _ *> later = later

instance Monad Identity where
  Identity x >>= f = f x
