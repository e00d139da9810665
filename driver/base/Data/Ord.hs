-- | Orderings.
module Data.Ord (Ord (..), Ordering (..), Down (..), comparing, clamp) where

import Skolem.Kernel

comparing :: Ord a => (b -> a) -> b -> b -> Ordering
comparing key x y = compare (key x) (key y)

clamp :: Ord a => (a, a) -> a -> a
clamp (low, high) x = min high (max x low)

-- | Reverses the order of a type.
newtype Down a = Down {getDown :: a}
  deriving (Eq)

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
  showsPrec context (Down x) = showParen (context > 10) (showString "Down " . showsPrec 11 x)

instance Read a => Read (Down a) where
  readPrec = parens (prec 10 (expectP (Ident "Down") >> fmap Down (step readPrec)))

instance Num a => Num (Down a) where
  (+) = liftA2 (+)
  (-) = liftA2 (-)
  (*) = liftA2 (*)
  negate = fmap negate
  abs = fmap abs
  signum = fmap signum
  fromInteger n = Down (fromInteger n)

instance Real a => Real (Down a) where
  toRational (Down x) = toRational x

instance Fractional a => Fractional (Down a) where
  (/) = liftA2 (/)
  recip = fmap recip
  fromRational x = Down (fromRational x)

instance Semigroup a => Semigroup (Down a) where
  (<>) = liftA2 (<>)

instance Monoid a => Monoid (Down a) where
  mempty = Down mempty

instance Functor Down where
  fmap f (Down x) = Down (f x)

instance Applicative Down where
  pure = Down
  Down f <*> Down x = Down (f x)

instance Monad Down where
  Down x >>= next = next x

instance Foldable Down where
  foldMap f (Down x) = f x

instance Traversable Down where
  traverse f (Down x) = fmap Down (f x)
