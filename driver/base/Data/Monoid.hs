{-# LANGUAGE DerivingStrategies #-}

-- | Monoids, and the wrappers that choose one for a type that has several.
module Data.Monoid
  ( Monoid (..), (<>), Dual (..), Endo (..), All (..), Any (..), Sum (..), Product (..)
  , First (..), Last (..), Alt (..), Ap (..)
  ) where

import Skolem.Kernel (Alternative (..), MonadPlus, Semigroup (..), stimesIdempotentMonoid, stimesMonoid)

newtype Dual a = Dual {getDual :: a}
  deriving stock (Eq, Ord, Show, Read, Bounded, Functor, Foldable, Traversable)

instance Semigroup a => Semigroup (Dual a) where
  Dual x <> Dual y = Dual (y <> x)
  stimes n (Dual x) = Dual (stimes n x)

instance Monoid a => Monoid (Dual a) where
  mempty = Dual mempty

instance Applicative Dual where
  pure = Dual
  Dual f <*> Dual x = Dual (f x)

instance Monad Dual where
  Dual x >>= f = f x

newtype Endo a = Endo {appEndo :: a -> a}

instance Semigroup (Endo a) where
  Endo f <> Endo g = Endo (f . g)
  stimes = stimesMonoid

instance Monoid (Endo a) where
  mempty = Endo id

newtype All = All {getAll :: Bool}
  deriving stock (Eq, Ord, Show, Read, Bounded)

instance Semigroup All where
  All x <> All y = All (x && y)
  stimes = stimesIdempotentMonoid

instance Monoid All where
  mempty = All True

newtype Any = Any {getAny :: Bool}
  deriving stock (Eq, Ord, Show, Read, Bounded)

instance Semigroup Any where
  Any x <> Any y = Any (x || y)
  stimes = stimesIdempotentMonoid

instance Monoid Any where
  mempty = Any False

newtype Sum a = Sum {getSum :: a}
  deriving stock (Eq, Ord, Show, Read, Bounded, Functor, Foldable, Traversable)
  deriving newtype (Num)

instance Num a => Semigroup (Sum a) where
  Sum x <> Sum y = Sum (x + y)
  stimes n (Sum x) = Sum (fromIntegral n * x)

instance Num a => Monoid (Sum a) where
  mempty = Sum 0

instance Applicative Sum where
  pure = Sum
  Sum f <*> Sum x = Sum (f x)

instance Monad Sum where
  Sum x >>= f = f x

newtype Product a = Product {getProduct :: a}
  deriving stock (Eq, Ord, Show, Read, Bounded, Functor, Foldable, Traversable)
  deriving newtype (Num)

instance Num a => Semigroup (Product a) where
  Product x <> Product y = Product (x * y)
  stimes n (Product x) = Product (x ^ n)

instance Num a => Monoid (Product a) where
  mempty = Product 1

instance Applicative Product where
  pure = Product
  Product f <*> Product x = Product (f x)

instance Monad Product where
  Product x >>= f = f x

newtype First a = First {getFirst :: Maybe a}
  deriving stock (Eq, Ord, Show, Read, Functor, Foldable, Traversable)
  deriving newtype (Applicative, Monad)

instance Semigroup (First a) where
  First Nothing <> later = later
  earlier <> _ = earlier
  stimes = stimesIdempotentMonoid

instance Monoid (First a) where
  mempty = First Nothing

newtype Last a = Last {getLast :: Maybe a}
  deriving stock (Eq, Ord, Show, Read, Functor, Foldable, Traversable)
  deriving newtype (Applicative, Monad)

instance Semigroup (Last a) where
  earlier <> Last Nothing = earlier
  _ <> later = later
  stimes = stimesIdempotentMonoid

instance Monoid (Last a) where
  mempty = Last Nothing

newtype Alt f a = Alt {getAlt :: f a}
  deriving stock (Functor, Foldable, Traversable)
  deriving newtype (Applicative, Monad)

deriving stock instance Show (f a) => Show (Alt f a)
deriving stock instance Read (f a) => Read (Alt f a)
deriving newtype instance Eq (f a) => Eq (Alt f a)
deriving newtype instance Ord (f a) => Ord (Alt f a)
deriving newtype instance Enum (f a) => Enum (Alt f a)
deriving newtype instance Num (f a) => Num (Alt f a)

instance Alternative f => Alternative (Alt f) where
  empty = Alt empty
  Alt x <|> Alt y = Alt (x <|> y)

instance MonadPlus f => MonadPlus (Alt f)

instance Alternative f => Semigroup (Alt f a) where
  (<>) = (<|>)
  stimes = stimesMonoid

instance Alternative f => Monoid (Alt f a) where
  mempty = empty

newtype Ap f a = Ap {getAp :: f a}
  deriving stock (Functor, Foldable, Traversable)
  deriving newtype (Applicative, Monad, MonadFail)

deriving stock instance Show (f a) => Show (Ap f a)
deriving stock instance Read (f a) => Read (Ap f a)
deriving newtype instance Eq (f a) => Eq (Ap f a)
deriving newtype instance Ord (f a) => Ord (Ap f a)
deriving newtype instance Enum (f a) => Enum (Ap f a)

instance Alternative f => Alternative (Ap f) where
  empty = Ap empty
  Ap x <|> Ap y = Ap (x <|> y)

instance MonadPlus f => MonadPlus (Ap f)

instance (Applicative f, Semigroup a) => Semigroup (Ap f a) where
  (<>) = liftA2 (<>)

instance (Applicative f, Monoid a) => Monoid (Ap f a) where
  mempty = pure mempty

instance (Applicative f, Bounded a) => Bounded (Ap f a) where
  minBound = pure minBound
  maxBound = pure maxBound

instance (Applicative f, Num a) => Num (Ap f a) where
  (+) = liftA2 (+)
  (*) = liftA2 (*)
  negate = fmap negate
  abs = fmap abs
  signum = fmap signum
  fromInteger n = pure (fromInteger n)
