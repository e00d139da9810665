{-# LANGUAGE DerivingStrategies #-}

-- | A container that is folded and traversed from its end.
module Data.Functor.Reverse (Reverse (..)) where

import Control.Applicative.Backwards (Backwards (..))
import Data.Foldable1 (Foldable1 (foldMap1))
import Data.Functor.Classes
import Data.Functor.Contravariant (Contravariant)
import Data.Monoid (Dual (..))
import Skolem.Kernel (Alternative, MonadPlus)

newtype Reverse f a = Reverse {getReverse :: f a}
  deriving newtype (Functor, Contravariant, Eq1, Ord1, Applicative, Alternative, Monad, MonadFail, MonadPlus)

instance Foldable f => Foldable (Reverse f) where
  foldMap f = getDual . foldMap (Dual . f) . getReverse
  foldr f end = foldl (flip f) end . getReverse
  foldl f start = foldr (flip f) start . getReverse
  null = null . getReverse
  length = length . getReverse

instance Foldable1 f => Foldable1 (Reverse f) where
  foldMap1 f = getDual . foldMap1 (Dual . f) . getReverse

instance Traversable f => Traversable (Reverse f) where
  traverse f (Reverse items) = Reverse <$> forwards (traverse (Backwards . f) items)

instance (Eq1 f, Eq a) => Eq (Reverse f a) where (==) = eq1
instance (Ord1 f, Ord a) => Ord (Reverse f a) where compare = compare1
instance (Show1 f, Show a) => Show (Reverse f a) where showsPrec = showsPrec1
instance (Read1 f, Read a) => Read (Reverse f a) where readsPrec = readsPrec1

instance Show1 f => Show1 (Reverse f) where
  liftShowsPrec one list context (Reverse x) = showsUnaryWith (liftShowsPrec one list) "Reverse" context x

instance Read1 f => Read1 (Reverse f) where
  liftReadPrec one list = readData (readUnaryWith (liftReadPrec one list) "Reverse" Reverse)
