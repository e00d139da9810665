{-# LANGUAGE DerivingStrategies, UndecidableInstances #-}

-- | The instances that the types of "GHC.Generics" have of the classes of type constructors. They are apart from those
-- classes so that a program without generics need not load them.
module Skolem.Generics.Lifted () where

import Data.Bifoldable (Bifoldable (..))
import Data.Bifunctor (Bifunctor (..))
import Data.Bitraversable (Bitraversable (..))
import Data.Foldable1 (Foldable1 (foldMap1))
import Data.Functor.Classes (Eq1 (..), Ord1 (..))
import Data.Functor.Contravariant (Contravariant (..))
import Skolem.Generics

instance Bifunctor (K1 i) where
  bimap f _ (K1 x) = K1 (f x)

instance Bifoldable (K1 i) where
  bifoldMap f _ (K1 x) = f x

instance Bitraversable (K1 i) where
  bitraverse f _ (K1 x) = K1 <$> f x

instance Contravariant V1 where
  contramap _ impossible = case impossible of {}

instance Contravariant U1 where
  contramap _ _ = U1

instance Contravariant (K1 i c) where
  contramap _ (K1 x) = K1 x

deriving newtype instance Contravariant f => Contravariant (Rec1 f)
deriving newtype instance Contravariant f => Contravariant (M1 i c f)

instance (Contravariant f, Contravariant g) => Contravariant (f :*: g) where
  contramap f (x :*: y) = contramap f x :*: contramap f y

instance (Contravariant f, Contravariant g) => Contravariant (f :+: g) where
  contramap f (L1 x) = L1 (contramap f x)
  contramap f (R1 y) = R1 (contramap f y)

instance (Functor f, Contravariant g) => Contravariant (f :.: g) where
  contramap f (Comp1 x) = Comp1 (contramap f <$> x)

instance Foldable1 V1 where
  foldMap1 _ impossible = case impossible of {}

instance Foldable1 Par1 where
  foldMap1 f (Par1 x) = f x

deriving newtype instance Foldable1 f => Foldable1 (Rec1 f)
deriving newtype instance Foldable1 f => Foldable1 (M1 i c f)

instance (Foldable1 f, Foldable1 g) => Foldable1 (f :*: g) where
  foldMap1 f (x :*: y) = foldMap1 f x <> foldMap1 f y

instance (Foldable1 f, Foldable1 g) => Foldable1 (f :+: g) where
  foldMap1 f (L1 x) = foldMap1 f x
  foldMap1 f (R1 y) = foldMap1 f y

instance (Foldable1 f, Foldable1 g) => Foldable1 (f :.: g) where
  foldMap1 f (Comp1 x) = foldMap1 (foldMap1 f) x

instance (Generic1 f, Eq1 (Rep1 f)) => Eq1 (Generically1 f) where
  liftEq same x y = liftEq same (represented x) (represented y)

instance (Generic1 f, Ord1 (Rep1 f)) => Ord1 (Generically1 f) where
  liftCompare order x y = liftCompare order (represented x) (represented y)
