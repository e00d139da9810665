-- | Containers of two kinds of element, which can be folded together.
module Data.Bifoldable
  ( Bifoldable (..), bifoldr', bifoldr1, bifoldrM, bifoldl', bifoldl1, bifoldlM
  , bitraverse_, bifor_, bimapM_, biforM_, bimsum, bisequenceA_, bisequence_, biasum
  , biList, binull, bilength, bielem, binotElem, bifind, bimaximum, biminimum, bimaximumBy, biminimumBy
  , bisum, biproduct, biconcat, biconcatMap, biand, bior, biany, biall
  ) where

import Data.Foldable
import Data.Functor.Const (Const (..))
import Data.Monoid (Dual (..), Endo (..))
import Data.Semigroup (Arg (..))
import Skolem.Kernel (Alternative)

class Bifoldable p where
  {-# MINIMAL bifoldr | bifoldMap #-}
  bifold :: Monoid m => p m m -> m
  bifoldMap :: Monoid m => (a -> m) -> (b -> m) -> p a b -> m
  bifoldr :: (a -> c -> c) -> (b -> c -> c) -> c -> p a b -> c
  bifoldl :: (c -> a -> c) -> (c -> b -> c) -> c -> p a b -> c

  bifold = bifoldMap id id
  bifoldMap f g = bifoldr (\x rest -> f x <> rest) (\y rest -> g y <> rest) mempty
  bifoldr f g end items = bifoldMap (\x -> Endo (f x)) (\y -> Endo (g y)) items `appEndo` end
  bifoldl f g start items = getDual (bifoldMap (\x -> Dual (Endo (`f` x))) (\y -> Dual (Endo (`g` y))) items) `appEndo` start

instance Bifoldable (,) where
  bifoldMap f g ~(x, y) = f x <> g y

instance Bifoldable ((,,) x1) where
  bifoldMap f g ~(_, x, y) = f x <> g y

instance Bifoldable ((,,,) x1 x2) where
  bifoldMap f g ~(_, _, x, y) = f x <> g y

instance Bifoldable ((,,,,) x1 x2 x3) where
  bifoldMap f g ~(_, _, _, x, y) = f x <> g y

instance Bifoldable ((,,,,,) x1 x2 x3 x4) where
  bifoldMap f g ~(_, _, _, _, x, y) = f x <> g y

instance Bifoldable ((,,,,,,) x1 x2 x3 x4 x5) where
  bifoldMap f g ~(_, _, _, _, _, x, y) = f x <> g y

instance Bifoldable Either where
  bifoldMap = either

instance Bifoldable Const where
  bifoldMap f _ (Const x) = f x

instance Bifoldable Arg where
  bifoldMap f g (Arg x y) = f x <> g y

-- | The images of all elements, in order. The rest of the module folds this list.
images :: Bifoldable t => (a -> c) -> (b -> c) -> t a b -> [c]
images f g = bifoldr (\x rest -> f x : rest) (\y rest -> g y : rest) []

biList :: Bifoldable t => t a a -> [a]
biList = images id id

-- | The elements, for a function that needs at least one.
someElements :: Bifoldable t => String -> t a a -> [a]
someElements function items = case biList items of
  [] -> errorWithoutStackTrace (function ++ ": empty structure")
  elements -> elements

bifoldr' :: Bifoldable t => (a -> c -> c) -> (b -> c -> c) -> c -> t a b -> c
bifoldr' f g end items = foldr' id end (images f g items)

bifoldl' :: Bifoldable t => (a -> b -> a) -> (a -> c -> a) -> a -> t b c -> a
bifoldl' f g start items = foldl' (flip id) start (images (flip f) (flip g) items)

bifoldr1, bifoldl1 :: Bifoldable t => (a -> a -> a) -> t a a -> a
bifoldr1 f items = foldr1 f (someElements "bifoldr1" items)
bifoldl1 f items = foldl1 f (someElements "bifoldl1" items)

bifoldrM :: (Bifoldable t, Monad m) => (a -> c -> m c) -> (b -> c -> m c) -> c -> t a b -> m c
bifoldrM f g end items = foldrM id end (images f g items)

bifoldlM :: (Bifoldable t, Monad m) => (a -> b -> m a) -> (a -> c -> m a) -> a -> t b c -> m a
bifoldlM f g start items = foldlM (flip id) start (images (flip f) (flip g) items)

bitraverse_, bimapM_ :: (Bifoldable t, Applicative f) => (a -> f c) -> (b -> f d) -> t a b -> f ()
bitraverse_ f g = bifoldr (\x rest -> f x *> rest) (\y rest -> g y *> rest) (pure ())
bimapM_ = bitraverse_

bifor_, biforM_ :: (Bifoldable t, Applicative f) => t a b -> (a -> f c) -> (b -> f d) -> f ()
bifor_ items f g = bitraverse_ f g items
biforM_ = bifor_

bisequence_, bisequenceA_ :: (Bifoldable t, Applicative f) => t (f a) (f b) -> f ()
bisequence_ = bitraverse_ id id
bisequenceA_ = bisequence_

biasum, bimsum :: (Bifoldable t, Alternative f) => t (f a) (f a) -> f a
biasum = asum . biList
bimsum = biasum

binull :: Bifoldable t => t a b -> Bool
binull = null . images (const ()) (const ())

bilength :: Bifoldable t => t a b -> Int
bilength = length . images (const ()) (const ())

bielem, binotElem :: (Bifoldable t, Eq a) => a -> t a a -> Bool
bielem x = any (== x) . biList
binotElem x = not . bielem x

bifind :: Bifoldable t => (a -> Bool) -> t a a -> Maybe a
bifind wanted = find wanted . biList

bimaximum, biminimum :: (Bifoldable t, Ord a) => t a a -> a
bimaximum = maximum . someElements "bimaximum"
biminimum = minimum . someElements "biminimum"

bimaximumBy, biminimumBy :: Bifoldable t => (a -> a -> Ordering) -> t a a -> a
bimaximumBy order = bifoldr1 (\x y -> if order x y == GT then x else y)
biminimumBy order = bifoldr1 (\x y -> if order x y == GT then y else x)

bisum, biproduct :: (Bifoldable t, Num a) => t a a -> a
bisum = sum . biList
biproduct = product . biList

biconcat :: Bifoldable t => t [a] [a] -> [a]
biconcat = bifold

biconcatMap :: Bifoldable t => (a -> [c]) -> (b -> [c]) -> t a b -> [c]
biconcatMap = bifoldMap

biand, bior :: Bifoldable t => t Bool Bool -> Bool
biand = and . biList
bior = or . biList

biany, biall :: Bifoldable t => (a -> Bool) -> (b -> Bool) -> t a b -> Bool
biany f g = or . images f g
biall f g = and . images f g
