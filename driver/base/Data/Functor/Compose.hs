{-# LANGUAGE DerivingStrategies #-}

-- | One functor inside another.
module Data.Functor.Compose (Compose (..)) where

import Data.Foldable1 (Foldable1 (foldMap1))
import Data.Functor.Classes
import Data.Functor.Contravariant (Contravariant (..))
import Data.Type.Equality (TestEquality (..), inner)
import Skolem.Kernel (Alternative (..), Read (..), readListPrecDefault)
import Skolem.Wrapper

infixr 9 `Compose`

newtype Compose f g a = Compose {getCompose :: f (g a)}

deriving newtype instance Eq (f (g a)) => Eq (Compose f g a)
deriving newtype instance Ord (f (g a)) => Ord (Compose f g a)
deriving newtype instance Bounded (f (g a)) => Bounded (Compose f g a)
deriving newtype instance Enum (f (g a)) => Enum (Compose f g a)
deriving newtype instance Semigroup (f (g a)) => Semigroup (Compose f g a)
deriving newtype instance Monoid (f (g a)) => Monoid (Compose f g a)
deriving newtype instance Num (f (g a)) => Num (Compose f g a)
deriving newtype instance Real (f (g a)) => Real (Compose f g a)
deriving newtype instance Integral (f (g a)) => Integral (Compose f g a)
deriving newtype instance Fractional (f (g a)) => Fractional (Compose f g a)
deriving newtype instance Floating (f (g a)) => Floating (Compose f g a)
deriving newtype instance RealFrac (f (g a)) => RealFrac (Compose f g a)
deriving newtype instance RealFloat (f (g a)) => RealFloat (Compose f g a)

instance Show (f (g a)) => Show (Compose f g a) where
  showsPrec context (Compose x) = showsWrapper "Compose" context x

instance Read (f (g a)) => Read (Compose f g a) where
  readPrec = readWrapper "Compose" Compose
  readListPrec = readListPrecDefault

instance (Functor f, Functor g) => Functor (Compose f g) where
  fmap f (Compose x) = Compose (fmap (fmap f) x)

instance (Foldable f, Foldable g) => Foldable (Compose f g) where
  foldMap f (Compose x) = foldMap (foldMap f) x

instance (Traversable f, Traversable g) => Traversable (Compose f g) where
  traverse f (Compose x) = fmap Compose (traverse (traverse f) x)

instance (Applicative f, Applicative g) => Applicative (Compose f g) where
  pure x = Compose (pure (pure x))
  liftA2 f (Compose x) (Compose y) = Compose (liftA2 (liftA2 f) x y)

instance (Alternative f, Applicative g) => Alternative (Compose f g) where
  empty = Compose empty
  Compose x <|> Compose y = Compose (x <|> y)

instance TestEquality f => TestEquality (Compose f g) where
  testEquality left right = fmap inner (testEquality (getCompose left) (getCompose right))

instance (Eq1 f, Eq1 g) => Eq1 (Compose f g) where
  liftEq same (Compose x) (Compose y) = liftEq (liftEq same) x y

instance (Ord1 f, Ord1 g) => Ord1 (Compose f g) where
  liftCompare order (Compose x) (Compose y) = liftCompare (liftCompare order) x y

instance (Show1 f, Show1 g) => Show1 (Compose f g) where
  liftShowsPrec one many context (Compose x) =
    showsUnaryWith (liftShowsPrec (liftShowsPrec one many) (liftShowList one many)) "Compose" context x

instance (Read1 f, Read1 g) => Read1 (Compose f g) where
  liftReadPrec one many =
    readData (readUnaryWith (liftReadPrec (liftReadPrec one many) (liftReadListPrec one many)) "Compose" Compose)

instance (Functor f, Contravariant g) => Contravariant (Compose f g) where
  contramap f (Compose x) = Compose (fmap (contramap f) x)

instance (Foldable1 f, Foldable1 g) => Foldable1 (Compose f g) where
  foldMap1 f (Compose x) = foldMap1 (foldMap1 f) x
