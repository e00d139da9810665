{-# LANGUAGE DerivingStrategies #-}

-- | An applicative functor with its effects in the opposite order.
module Control.Applicative.Backwards (Backwards (..)) where

import Data.Foldable1 (Foldable1)
import Data.Functor.Classes
import Data.Functor.Contravariant (Contravariant)
import Skolem.Kernel (Alternative (..))

newtype Backwards f a = Backwards {forwards :: f a}
  deriving newtype (Functor, Contravariant, Foldable, Foldable1, Eq1, Ord1)
  deriving stock (Traversable)

instance Applicative f => Applicative (Backwards f) where
  pure = Backwards . pure
  liftA2 f (Backwards left) (Backwards right) = Backwards (liftA2 (flip f) right left)

instance Alternative f => Alternative (Backwards f) where
  empty = Backwards empty
  Backwards left <|> Backwards right = Backwards (left <|> right)

instance (Eq1 f, Eq a) => Eq (Backwards f a) where (==) = eq1
instance (Ord1 f, Ord a) => Ord (Backwards f a) where compare = compare1
instance (Show1 f, Show a) => Show (Backwards f a) where showsPrec = showsPrec1
instance (Read1 f, Read a) => Read (Backwards f a) where readsPrec = readsPrec1

instance Show1 f => Show1 (Backwards f) where
  liftShowsPrec one list context (Backwards x) = showsUnaryWith (liftShowsPrec one list) "Backwards" context x

instance Read1 f => Read1 (Backwards f) where
  liftReadPrec one list = readData (readUnaryWith (liftReadPrec one list) "Backwards" Backwards)
