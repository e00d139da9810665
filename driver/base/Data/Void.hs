-- | The type without values.
module Data.Void (Void, absurd, vacuous) where

import Skolem.Kernel (Exception, Ix (..), Semigroup (..))

data Void
  deriving (Eq, Ord, Show, Read)

absurd :: Void -> a
absurd impossible = case impossible of {}

vacuous :: Functor f => f Void -> f a
vacuous = fmap absurd

instance Semigroup Void where
  x <> _ = x
  stimes _ x = x

instance Ix Void where
  range _ = []
  index _ = absurd
  inRange _ = absurd
  rangeSize _ = 0

instance Exception Void
