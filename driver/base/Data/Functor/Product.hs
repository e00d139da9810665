-- | Two functors side by side.
module Data.Functor.Product (Product (..)) where

import Control.Monad.Fix (MonadFix (..))
import Control.Monad.Zip (MonadZip (..))
import Data.Functor.Classes
import Skolem.Kernel (Alternative (..), MonadPlus (..))

data Product f g a = Pair (f a) (g a)

deriving instance (Eq (f a), Eq (g a)) => Eq (Product f g a)
deriving instance (Ord (f a), Ord (g a)) => Ord (Product f g a)
deriving instance (Show (f a), Show (g a)) => Show (Product f g a)
deriving instance (Read (f a), Read (g a)) => Read (Product f g a)
deriving instance (Functor f, Functor g) => Functor (Product f g)
deriving instance (Foldable f, Foldable g) => Foldable (Product f g)
deriving instance (Traversable f, Traversable g) => Traversable (Product f g)

leftHalf :: Product f g a -> f a
leftHalf (Pair x _) = x

rightHalf :: Product f g a -> g a
rightHalf (Pair _ y) = y

instance (Eq1 f, Eq1 g) => Eq1 (Product f g) where
  liftEq same (Pair x y) (Pair x' y') = liftEq same x x' && liftEq same y y'

instance (Ord1 f, Ord1 g) => Ord1 (Product f g) where
  liftCompare order (Pair x y) (Pair x' y') = liftCompare order x x' <> liftCompare order y y'

instance (Show1 f, Show1 g) => Show1 (Product f g) where
  liftShowsPrec one list context (Pair x y) =
    showsBinaryWith (liftShowsPrec one list) (liftShowsPrec one list) "Pair" context x y

instance (Read1 f, Read1 g) => Read1 (Product f g) where
  liftReadPrec one list = readData (readBinaryWith (liftReadPrec one list) (liftReadPrec one list) "Pair" Pair)

instance (Semigroup (f a), Semigroup (g a)) => Semigroup (Product f g a) where
  Pair x y <> Pair x' y' = Pair (x <> x') (y <> y')

instance (Monoid (f a), Monoid (g a)) => Monoid (Product f g a) where
  mempty = Pair mempty mempty

instance (Applicative f, Applicative g) => Applicative (Product f g) where
  pure x = Pair (pure x) (pure x)
  liftA2 f (Pair x y) (Pair x' y') = Pair (liftA2 f x x') (liftA2 f y y')

instance (Alternative f, Alternative g) => Alternative (Product f g) where
  empty = Pair empty empty
  Pair x y <|> Pair x' y' = Pair (x <|> x') (y <|> y')

instance (Monad f, Monad g) => Monad (Product f g) where
  Pair x y >>= next = Pair (x >>= leftHalf . next) (y >>= rightHalf . next)

instance (MonadPlus f, MonadPlus g) => MonadPlus (Product f g) where
  mzero = Pair mzero mzero
  mplus (Pair x y) (Pair x' y') = Pair (mplus x x') (mplus y y')

instance (MonadFix f, MonadFix g) => MonadFix (Product f g) where
  mfix f = Pair (mfix (leftHalf . f)) (mfix (rightHalf . f))

instance (MonadZip f, MonadZip g) => MonadZip (Product f g) where
  mzipWith f (Pair x y) (Pair x' y') = Pair (mzipWith f x x') (mzipWith f y y')
