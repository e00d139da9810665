{-# LANGUAGE DerivingStrategies #-}

-- | The functor that ignores its argument, under the name that transformers gives it.
module Data.Functor.Constant (Constant (..)) where

import Data.Bifoldable (Bifoldable (..))
import Data.Bifunctor (Bifunctor (..))
import Data.Bitraversable (Bitraversable (..))
import Data.Functor.Classes
import Data.Functor.Contravariant (Contravariant (..))
import Skolem.Kernel (Read (..))
import Skolem.Wrapper

newtype Constant a b = Constant {getConstant :: a}
  deriving stock (Functor, Foldable, Traversable)
  deriving newtype (Eq, Ord, Semigroup, Monoid)

instance Show a => Show (Constant a b) where
  showsPrec context (Constant x) = showsWrapper "Constant" context x

instance Read a => Read (Constant a b) where
  readPrec = readWrapper "Constant" Constant

instance Monoid a => Applicative (Constant a) where
  pure _ = mempty
  Constant x <*> Constant y = Constant (x <> y)

instance Contravariant (Constant a) where
  contramap _ (Constant x) = Constant x

instance Bifunctor Constant where
  bimap f _ (Constant x) = Constant (f x)

instance Bifoldable Constant where
  bifoldMap f _ (Constant x) = f x

instance Bitraversable Constant where
  bitraverse f _ (Constant x) = Constant <$> f x

instance Eq2 Constant where
  liftEq2 same _ (Constant x) (Constant y) = same x y

instance Ord2 Constant where
  liftCompare2 order _ (Constant x) (Constant y) = order x y

instance Show2 Constant where
  liftShowsPrec2 one _ _ _ context (Constant x) = showsUnaryWith one "Constant" context x

instance Read2 Constant where
  liftReadPrec2 one _ _ _ = readData (readUnaryWith one "Constant" Constant)

instance Eq a => Eq1 (Constant a)
instance Ord a => Ord1 (Constant a)
instance Show a => Show1 (Constant a)

instance Read a => Read1 (Constant a) where
  liftReadPrec _ _ = readPrec
