-- | One of two functors.
module Data.Functor.Sum (Sum (..)) where

import Data.Functor.Classes
import Skolem.Kernel ((+++))

data Sum f g a = InL (f a) | InR (g a)

deriving instance (Eq (f a), Eq (g a)) => Eq (Sum f g a)
deriving instance (Ord (f a), Ord (g a)) => Ord (Sum f g a)
deriving instance (Show (f a), Show (g a)) => Show (Sum f g a)
deriving instance (Read (f a), Read (g a)) => Read (Sum f g a)
deriving instance (Functor f, Functor g) => Functor (Sum f g)
deriving instance (Foldable f, Foldable g) => Foldable (Sum f g)
deriving instance (Traversable f, Traversable g) => Traversable (Sum f g)

asEither :: Sum f g a -> Either (f a) (g a)
asEither (InL x) = Left x
asEither (InR y) = Right y

instance (Eq1 f, Eq1 g) => Eq1 (Sum f g) where
  liftEq same x y = liftEq2 (liftEq same) (liftEq same) (asEither x) (asEither y)

instance (Ord1 f, Ord1 g) => Ord1 (Sum f g) where
  liftCompare order x y = liftCompare2 (liftCompare order) (liftCompare order) (asEither x) (asEither y)

instance (Show1 f, Show1 g) => Show1 (Sum f g) where
  liftShowsPrec one list context (InL x) = showsUnaryWith (liftShowsPrec one list) "InL" context x
  liftShowsPrec one list context (InR y) = showsUnaryWith (liftShowsPrec one list) "InR" context y

instance (Read1 f, Read1 g) => Read1 (Sum f g) where
  liftReadPrec one list =
    readData (readUnaryWith (liftReadPrec one list) "InL" InL +++ readUnaryWith (liftReadPrec one list) "InR" InR)
