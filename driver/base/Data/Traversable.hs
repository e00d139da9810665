-- | Running an action for each element of a container, and keeping its shape.
module Data.Traversable
  ( Traversable (..), for, forM, forAccumM, mapAccumL, mapAccumR, mapAccumM, fmapDefault, foldMapDefault
  ) where

import Data.Functor.Const (Const (..))
import Data.Functor.Identity (Identity (..))
import Skolem.Kernel (for, forM, mapAccumL, mapAccumR)

fmapDefault :: forall t a b. Traversable t => (a -> b) -> t a -> t b
fmapDefault f items = runIdentity (traverse (\x -> Identity (f x)) items)

foldMapDefault :: forall t m a. (Traversable t, Monoid m) => (a -> m) -> t a -> m
foldMapDefault f items = getConst (traverse (\x -> Const (f x)) items)

mapAccumM :: forall m t s a b. (Monad m, Traversable t) => (s -> a -> m (s, b)) -> s -> t a -> m (s, t b)
mapAccumM f start items = accumulateFrom (traverse (\x -> Accumulating (\state -> f state x)) items) start

forAccumM :: (Monad m, Traversable t) => s -> t a -> (s -> a -> m (s, b)) -> m (s, t b)
forAccumM start items f = mapAccumM f start items

newtype Accumulating s m a = Accumulating {accumulateFrom :: s -> m (s, a)}
  deriving (Functor)

instance Monad m => Applicative (Accumulating s m) where
  pure x = Accumulating (\state -> return (state, x))
  liftA2 f left right = Accumulating $ \before -> do
    (between, x) <- accumulateFrom left before
    (after, y) <- accumulateFrom right between
    return (after, f x y)
