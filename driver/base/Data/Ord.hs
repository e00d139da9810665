{-# LANGUAGE DerivingStrategies #-}

-- | Orderings.
module Data.Ord (Ord (..), Ordering (..), Down (..), comparing, clamp) where

import Data.Bits (Bits, FiniteBits)
import Skolem.Kernel
import Skolem.Wrapper

comparing :: Ord a => (b -> a) -> b -> b -> Ordering
comparing key x y = compare (key x) (key y)

clamp :: Ord a => (a, a) -> a -> a
clamp (low, high) x = min high (max x low)

-- | Reverses the order of a type.
newtype Down a = Down {getDown :: a}
  deriving newtype (Eq, Ix, Semigroup, Monoid, Bits, FiniteBits, Num, Real, Fractional, Floating, RealFrac, RealFloat)
  deriving stock (Functor, Foldable, Traversable)

instance Ord a => Ord (Down a) where
  compare (Down x) (Down y) = compare y x
  Down x < Down y = y < x
  Down x <= Down y = y <= x
  Down x > Down y = y > x
  Down x >= Down y = y >= x
  min (Down x) (Down y) = Down (max y x)
  max (Down x) (Down y) = Down (min y x)

instance Bounded a => Bounded (Down a) where
  minBound = Down maxBound
  maxBound = Down minBound

instance Show a => Show (Down a) where
  showsPrec context (Down x) = showsWrapper "Down" context x

instance Read a => Read (Down a) where
  readPrec = readWrapper "Down" Down

instance (Enum a, Bounded a, Eq a) => Enum (Down a) where
  succ = fmap pred
  pred = fmap succ
  toEnum tag = Down (toEnum (-1 - tag))
  fromEnum (Down x) = -1 - fromEnum x
  enumFrom (Down x) = map Down (if x == minBound then [x] else [x, pred x ..])
  enumFromThen (Down x) (Down y) = map Down [x, y ..]

instance Applicative Down where
  pure = Down
  Down f <*> Down x = Down (f x)

instance Monad Down where
  Down x >>= next = next x
