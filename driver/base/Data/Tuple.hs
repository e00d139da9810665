{-# LANGUAGE DerivingStrategies, PatternSynonyms #-}

-- | Functions on pairs, and the tuple of one.
module Data.Tuple (Solo (MkSolo, Solo), getSolo, fst, snd, curry, uncurry, swap) where

import Data.Ix (Ix)

data Solo a = MkSolo a
  deriving stock (Eq, Ord, Show, Read, Bounded, Ix, Functor, Foldable, Traversable)

pattern Solo :: a -> Solo a
pattern Solo x = MkSolo x

getSolo :: Solo a -> a
getSolo (MkSolo x) = x

swap :: (a, b) -> (b, a)
swap (x, y) = (y, x)

instance Applicative Solo where
  pure = MkSolo
  MkSolo f <*> MkSolo x = MkSolo (f x)

instance Monad Solo where
  MkSolo x >>= f = f x

instance Semigroup a => Semigroup (Solo a) where
  MkSolo x <> MkSolo y = MkSolo (x <> y)

instance Monoid a => Monoid (Solo a) where
  mempty = MkSolo mempty

instance Enum a => Enum (Solo a) where
  succ = fmap succ
  pred = fmap pred
  toEnum tag = MkSolo (toEnum tag)
  fromEnum (MkSolo x) = fromEnum x
  enumFrom (MkSolo x) = map MkSolo (enumFrom x)
  enumFromThen (MkSolo x) (MkSolo y) = map MkSolo (enumFromThen x y)
  enumFromTo (MkSolo x) (MkSolo limit) = map MkSolo (enumFromTo x limit)
  enumFromThenTo (MkSolo x) (MkSolo y) (MkSolo limit) = map MkSolo (enumFromThenTo x y limit)
