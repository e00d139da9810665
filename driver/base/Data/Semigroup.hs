{-# LANGUAGE DerivingStrategies #-}

-- | Semigroups, and the wrappers that choose one for a type that has several.
module Data.Semigroup
  ( Semigroup (..), stimesMonoid, stimesIdempotent, stimesIdempotentMonoid, mtimesDefault
  , Min (..), Max (..), First (..), Last (..), WrappedMonoid (..)
  , Dual (..), Endo (..), All (..), Any (..), Sum (..), Product (..)
  , diff, cycle1, Arg (..), ArgMin, ArgMax
  ) where

import Data.Monoid (All (..), Any (..), Dual (..), Endo (..), Product (..), Sum (..))
import Skolem.Kernel (Semigroup (..), stimesIdempotent, stimesIdempotentMonoid, stimesMonoid)

mtimesDefault :: (Integral b, Monoid a) => b -> a -> a
mtimesDefault n x = if n == 0 then mempty else stimes n x

diff :: Semigroup m => m -> Endo m
diff x = Endo (x <>)

cycle1 :: Semigroup m => m -> m
cycle1 x = let forever = x <> forever in forever

newtype Min a = Min {getMin :: a}
  deriving stock (Eq, Ord, Show, Read, Bounded, Functor, Foldable, Traversable)
  deriving newtype (Enum, Num)

instance Ord a => Semigroup (Min a) where
  Min x <> Min y = Min (min x y)
  stimes = stimesIdempotent

instance (Ord a, Bounded a) => Monoid (Min a) where
  mempty = maxBound

instance Applicative Min where
  pure = Min
  Min f <*> Min x = Min (f x)

instance Monad Min where
  Min x >>= f = f x

newtype Max a = Max {getMax :: a}
  deriving stock (Eq, Ord, Show, Read, Bounded, Functor, Foldable, Traversable)
  deriving newtype (Enum, Num)

instance Ord a => Semigroup (Max a) where
  Max x <> Max y = Max (max x y)
  stimes = stimesIdempotent

instance (Ord a, Bounded a) => Monoid (Max a) where
  mempty = minBound

instance Applicative Max where
  pure = Max
  Max f <*> Max x = Max (f x)

instance Monad Max where
  Max x >>= f = f x

newtype First a = First {getFirst :: a}
  deriving stock (Eq, Ord, Show, Read, Bounded, Functor, Foldable, Traversable)
  deriving newtype (Enum)

instance Semigroup (First a) where
  earlier <> _ = earlier
  stimes = stimesIdempotent

instance Applicative First where
  pure = First
  First f <*> First x = First (f x)

instance Monad First where
  First x >>= f = f x

newtype Last a = Last {getLast :: a}
  deriving stock (Eq, Ord, Show, Read, Bounded, Functor, Foldable, Traversable)
  deriving newtype (Enum)

instance Semigroup (Last a) where
  _ <> later = later
  stimes = stimesIdempotent

instance Applicative Last where
  pure = Last
  Last f <*> Last x = Last (f x)

instance Monad Last where
  Last x >>= f = f x

newtype WrappedMonoid m = WrapMonoid {unwrapMonoid :: m}
  deriving stock (Eq, Ord, Show, Read, Bounded)
  deriving newtype (Enum)

instance Monoid m => Semigroup (WrappedMonoid m) where
  WrapMonoid x <> WrapMonoid y = WrapMonoid (mappend x y)

instance Monoid m => Monoid (WrappedMonoid m) where
  mempty = WrapMonoid mempty

-- | Compared by its first component alone.
data Arg a b = Arg a b
  deriving stock (Show, Read, Functor, Foldable, Traversable)

type ArgMin a b = Min (Arg a b)

type ArgMax a b = Max (Arg a b)

instance Eq a => Eq (Arg a b) where
  Arg x _ == Arg y _ = x == y

-- Both min and max prefer their first argument.
instance Ord a => Ord (Arg a b) where
  compare (Arg x _) (Arg y _) = compare x y
  min first@(Arg x _) second@(Arg y _) = if x <= y then first else second
  max first@(Arg x _) second@(Arg y _) = if x >= y then first else second
