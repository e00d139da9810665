-- | Running an action for each element of a container of two kinds, and keeping its shape.
module Data.Bitraversable
  ( Bitraversable (..), bisequenceA, bisequence, bimapM, bifor, biforM
  , bimapAccumL, bimapAccumR, bimapDefault, bifoldMapDefault
  ) where

import Data.Bifoldable (Bifoldable)
import Data.Bifunctor (Bifunctor)
import Data.Functor.Const (Const (..))
import Data.Functor.Identity (Identity (..))
import Data.Semigroup (Arg (..))

class (Bifunctor t, Bifoldable t) => Bitraversable t where
  bitraverse :: Applicative f => (a -> f c) -> (b -> f d) -> t a b -> f (t c d)

instance Bitraversable (,) where
  bitraverse f g ~(x, y) = liftA2 (,) (f x) (g y)

instance Bitraversable ((,,) x1) where
  bitraverse f g ~(a, x, y) = liftA2 (a,,) (f x) (g y)

instance Bitraversable ((,,,) x1 x2) where
  bitraverse f g ~(a, b, x, y) = liftA2 (a,b,,) (f x) (g y)

instance Bitraversable ((,,,,) x1 x2 x3) where
  bitraverse f g ~(a, b, c, x, y) = liftA2 (a,b,c,,) (f x) (g y)

instance Bitraversable ((,,,,,) x1 x2 x3 x4) where
  bitraverse f g ~(a, b, c, d, x, y) = liftA2 (a,b,c,d,,) (f x) (g y)

instance Bitraversable ((,,,,,,) x1 x2 x3 x4 x5) where
  bitraverse f g ~(a, b, c, d, e, x, y) = liftA2 (a,b,c,d,e,,) (f x) (g y)

instance Bitraversable Either where
  bitraverse f g = either (fmap Left . f) (fmap Right . g)

instance Bitraversable Const where
  bitraverse f _ (Const x) = fmap Const (f x)

instance Bitraversable Arg where
  bitraverse f g (Arg x y) = liftA2 Arg (f x) (g y)

bisequence, bisequenceA :: (Bitraversable t, Applicative f) => t (f a) (f b) -> f (t a b)
bisequence = bitraverse id id
bisequenceA = bisequence

bimapM :: (Bitraversable t, Applicative f) => (a -> f c) -> (b -> f d) -> t a b -> f (t c d)
bimapM = bitraverse

bifor, biforM :: (Bitraversable t, Applicative f) => t a b -> (a -> f c) -> (b -> f d) -> f (t c d)
bifor items f g = bitraverse f g items
biforM = bifor

bimapDefault :: Bitraversable t => (a -> b) -> (c -> d) -> t a c -> t b d
bimapDefault f g = runIdentity . bitraverse (Identity . f) (Identity . g)

bifoldMapDefault :: (Bitraversable t, Monoid m) => (a -> m) -> (b -> m) -> t a b -> m
bifoldMapDefault f g = getConst . bitraverse (Const . f) (Const . g)

bimapAccumL, bimapAccumR :: Bitraversable t => (a -> b -> (a, c)) -> (a -> d -> (a, e)) -> a -> t b d -> (a, t c e)
bimapAccumL = accumulate Rightwards
bimapAccumR = accumulate Leftwards

data Direction = Rightwards | Leftwards

accumulate :: Bitraversable t => Direction -> (a -> b -> (a, c)) -> (a -> d -> (a, e)) -> a -> t b d -> (a, t c e)
accumulate direction f g start items = passAlong (bitraverse (visit f) (visit g) items) direction start
  where
    visit :: (s -> x -> (s, y)) -> x -> Passing s y
    visit change x = Passing (\_ state -> change state x)

newtype Passing s a = Passing {passAlong :: Direction -> s -> (s, a)}

instance Functor (Passing s) where
  fmap f action = liftA2 id (pure f) action

instance Applicative (Passing s) where
  pure x = Passing (\_ state -> (state, x))
  liftA2 f left right = Passing $ \direction before -> case direction of
    Rightwards ->
      let (between, x) = passAlong left direction before
          (after, y) = passAlong right direction between
       in (after, f x y)
    Leftwards ->
      let (between, y) = passAlong right direction before
          (after, x) = passAlong left direction between
       in (after, f x y)
