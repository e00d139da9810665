-- | Applicative functors.
module Control.Applicative
  ( Applicative (..), Alternative (..),
    Const (..), WrappedMonad (..), WrappedArrow (..), ZipList (..),
    (<$>), (<$), (<**>), liftA, liftA3, optional, asum,
  )
where

import Control.Arrow (Arrow (..), ArrowPlus (..), ArrowZero (..), (>>>))
import Control.Monad (liftM, liftM2)
import Data.Functor.Const (Const (..))
import Skolem.Kernel

infixl 4 <**>

(<**>) :: Applicative f => f a -> f (a -> b) -> f b
arguments <**> functions = liftA2 (\x f -> f x) arguments functions

liftA :: Applicative f => (a -> b) -> f a -> f b
liftA f x = pure f <*> x

liftA3 :: Applicative f => (a -> b -> c -> d) -> f a -> f b -> f c -> f d
liftA3 f x y z = liftA2 f x y <*> z

optional :: Alternative f => f a -> f (Maybe a)
optional item = fmap Just item <|> pure Nothing

newtype WrappedMonad m (a :: Type) = WrapMonad {unwrapMonad :: m a}

instance Monad m => Functor (WrappedMonad m) where
  fmap f (WrapMonad m) = WrapMonad (liftM f m)

instance Monad m => Applicative (WrappedMonad m) where
  pure x = WrapMonad (pure x)
  liftA2 f (WrapMonad m) (WrapMonad n) = WrapMonad (liftM2 f m n)

instance Monad m => Monad (WrappedMonad m) where
  WrapMonad m >>= next = WrapMonad (m >>= \x -> unwrapMonad (next x))

instance MonadPlus m => Alternative (WrappedMonad m) where
  empty = WrapMonad mzero
  WrapMonad m <|> WrapMonad n = WrapMonad (mplus m n)

newtype WrappedArrow a (b :: Type) (c :: Type) = WrapArrow {unwrapArrow :: a b c}

instance Arrow a => Functor (WrappedArrow a b) where
  fmap f (WrapArrow arrow) = WrapArrow (arrow >>> arr f)

instance Arrow a => Applicative (WrappedArrow a b) where
  pure x = WrapArrow (arr (const x))
  liftA2 f (WrapArrow left) (WrapArrow right) = WrapArrow (left &&& right >>> arr (uncurry f))

instance (ArrowZero a, ArrowPlus a) => Alternative (WrappedArrow a b) where
  empty = WrapArrow zeroArrow
  WrapArrow left <|> WrapArrow right = WrapArrow (left <+> right)

-- | Lists that are combined position by position.
newtype ZipList a = ZipList {getZipList :: [a]}
  deriving (Eq, Ord, Show, Read)

instance Functor ZipList where
  fmap f (ZipList xs) = ZipList (map f xs)

instance Applicative ZipList where
  pure x = ZipList (repeat x)
  liftA2 f (ZipList xs) (ZipList ys) = ZipList (zipWith f xs ys)

instance Alternative ZipList where
  empty = ZipList []
  ZipList xs <|> ZipList ys = ZipList (xs ++ drop (length xs) ys)

instance Foldable ZipList where
  foldr f end (ZipList xs) = foldr f end xs

instance Traversable ZipList where
  traverse f (ZipList xs) = fmap ZipList (traverse f xs)
