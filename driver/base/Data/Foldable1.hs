{-# LANGUAGE DerivingStrategies #-}

-- | Containers that are never empty, and so can be folded without a starting value.
module Data.Foldable1
  ( Foldable1 (..), foldr1, foldr1', foldl1, foldl1', intercalate1
  , foldrM1, foldlM1, foldrMapM1, foldlMapM1, maximumBy, minimumBy
  ) where

import Data.Complex (Complex (..))
import Data.Foldable (foldlM)
import Data.Functor.Identity (Identity (..))
import qualified Data.Functor.Product as Functor
import qualified Data.Functor.Sum as Functor
import Data.List.NonEmpty (NonEmpty (..))
import qualified Data.List.NonEmpty as NonEmpty
import Data.Monoid (Alt (..), Ap (..))
import Data.Ord (Down (..))
import Data.Semigroup (Dual (..), First (..), Last (..), Max (..), Min (..), Product (..), Sum (..))
import Data.Tuple (Solo (..))
import Prelude hiding (foldl1, foldr1, head, last, maximum, minimum)

class Foldable t => Foldable1 t where
  {-# MINIMAL foldMap1 | foldrMap1 #-}
  fold1 :: Semigroup m => t m -> m
  foldMap1, foldMap1' :: Semigroup m => (a -> m) -> t a -> m
  toNonEmpty :: t a -> NonEmpty a
  maximum, minimum :: Ord a => t a -> a
  head, last :: t a -> a
  foldrMap1 :: (a -> b) -> (a -> b -> b) -> t a -> b
  foldlMap1', foldlMap1 :: (a -> b) -> (b -> a -> b) -> t a -> b
  foldrMap1' :: (a -> b) -> (a -> b -> b) -> t a -> b

  fold1 = foldMap1 id
  foldMap1 f = foldrMap1 f (\x rest -> f x <> rest)
  foldMap1' f = foldlMap1' f (\done x -> done <> f x)
  toNonEmpty items = prependTo (foldMap1 (\x -> Prefix (x :|)) items) []
  maximum = foldl1' max
  minimum = foldl1' min
  head = getFirst . foldMap1 First
  last = getLast . foldMap1 Last
  foldrMap1 end f items = foldrMap1 end f (toNonEmpty items)
  foldlMap1' start f items | x :| xs <- toNonEmpty items = foldl' f (start x) xs
  foldlMap1 start f items | x :| xs <- toNonEmpty items = foldl f (start x) xs
  foldrMap1' end f items = foldlMap1' end (flip f) (NonEmpty.reverse (toNonEmpty items))

-- | Some elements, which are joined in constant time.
newtype Prefix a = Prefix {prependTo :: [a] -> NonEmpty a}

instance Semigroup (Prefix a) where
  earlier <> later = Prefix (prependTo earlier . NonEmpty.toList . prependTo later)

foldr1, foldr1', foldl1, foldl1' :: Foldable1 t => (a -> a -> a) -> t a -> a
foldr1 = foldrMap1 id
foldr1' = foldrMap1' id
foldl1 = foldlMap1 id
foldl1' = foldlMap1' id

intercalate1 :: (Foldable1 t, Semigroup m) => m -> t m -> m
intercalate1 separator = foldr1 (\x rest -> x <> separator <> rest)

foldrM1, foldlM1 :: (Foldable1 t, Monad m) => (a -> a -> m a) -> t a -> m a
foldrM1 = foldrMapM1 return
foldlM1 = foldlMapM1 return

foldrMapM1 :: (Foldable1 t, Monad m) => (a -> m b) -> (a -> b -> m b) -> t a -> m b
foldrMapM1 end f = foldrMap1 end (\x rest -> rest >>= f x)

foldlMapM1 :: (Foldable1 t, Monad m) => (a -> m b) -> (b -> a -> m b) -> t a -> m b
foldlMapM1 start f items | x :| xs <- toNonEmpty items = start x >>= \first -> foldlM f first xs

maximumBy, minimumBy :: Foldable1 t => (a -> a -> Ordering) -> t a -> a
maximumBy order = foldl1' (\best x -> if order best x == GT then best else x)
minimumBy order = foldl1' (\best x -> if order best x == GT then x else best)

instance Foldable1 NonEmpty where
  toNonEmpty items = items
  head = NonEmpty.head
  last = NonEmpty.last
  foldrMap1 end _ (x :| []) = end x
  foldrMap1 end f (x :| y : ys) = f x (foldrMap1 end f (y :| ys))

instance Foldable1 ((,) a) where
  foldMap1 f (_, x) = f x

instance Foldable1 Solo where
  foldMap1 f (MkSolo x) = f x

instance Foldable1 Complex where
  foldMap1 f (x :+ y) = f x <> f y

instance Foldable1 Identity where
  foldMap1 f = f . runIdentity

instance Foldable1 Down where
  foldMap1 f = f . getDown

instance Foldable1 Dual where
  foldMap1 f = f . getDual

instance Foldable1 Sum where
  foldMap1 f = f . getSum

instance Foldable1 Product where
  foldMap1 f = f . getProduct

instance Foldable1 Min where
  foldMap1 f = f . getMin

instance Foldable1 Max where
  foldMap1 f = f . getMax

instance Foldable1 First where
  foldMap1 f = f . getFirst

instance Foldable1 Last where
  foldMap1 f = f . getLast

deriving newtype instance Foldable1 f => Foldable1 (Alt f)
deriving newtype instance Foldable1 f => Foldable1 (Ap f)

instance (Foldable1 f, Foldable1 g) => Foldable1 (Functor.Product f g) where
  foldMap1 f (Functor.Pair x y) = foldMap1 f x <> foldMap1 f y

instance (Foldable1 f, Foldable1 g) => Foldable1 (Functor.Sum f g) where
  foldMap1 f (Functor.InL x) = foldMap1 f x
  foldMap1 f (Functor.InR y) = foldMap1 f y
