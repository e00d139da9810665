{-# LANGUAGE QuantifiedConstraints #-}

-- | Types that can be mapped over in two arguments.
module Data.Bifunctor (Bifunctor (..)) where

import Data.Functor.Const (Const (..))
import Data.Semigroup (Arg (..))

class (forall a. Functor (p a)) => Bifunctor p where
  {-# MINIMAL bimap | first, second #-}
  bimap :: (a -> b) -> (c -> d) -> p a c -> p b d
  first :: (a -> b) -> p a c -> p b c
  second :: (b -> c) -> p a b -> p a c

  bimap f g = first f . second g
  first f = bimap f id
  second = bimap id

instance Bifunctor (,) where
  bimap f g ~(x, y) = (f x, g y)

instance Bifunctor ((,,) x1) where
  bimap f g ~(a, x, y) = (a, f x, g y)

instance Bifunctor ((,,,) x1 x2) where
  bimap f g ~(a, b, x, y) = (a, b, f x, g y)

instance Bifunctor ((,,,,) x1 x2 x3) where
  bimap f g ~(a, b, c, x, y) = (a, b, c, f x, g y)

instance Bifunctor ((,,,,,) x1 x2 x3 x4) where
  bimap f g ~(a, b, c, d, x, y) = (a, b, c, d, f x, g y)

instance Bifunctor ((,,,,,,) x1 x2 x3 x4 x5) where
  bimap f g ~(a, b, c, d, e, x, y) = (a, b, c, d, e, f x, g y)

instance Bifunctor Either where
  bimap f _ (Left x) = Left (f x)
  bimap _ g (Right y) = Right (g y)

instance Bifunctor Const where
  bimap f _ (Const x) = Const (f x)

instance Bifunctor Arg where
  bimap f g (Arg x y) = Arg (f x) (g y)
