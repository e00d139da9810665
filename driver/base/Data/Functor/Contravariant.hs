{-# LANGUAGE DerivingStrategies #-}

-- | Types that consume their argument, so that mapping goes backwards.
module Data.Functor.Contravariant
  ( Contravariant (..), phantom, (>$<), (>$$<), ($<)
  , Predicate (..), Comparison (..), defaultComparison
  , Equivalence (..), defaultEquivalence, comparisonEquivalence, Op (..)
  ) where

import qualified Control.Category as Category
import Data.Function (on)
import Data.Functor.Const (Const (..))
import Data.Functor.Product (Product (..))
import Data.Functor.Sum (Sum (..))
import Data.Monoid (Alt (..))
import Data.Proxy (Proxy (..))

infixl 4 >$, $<, >$<, >$$<

class Contravariant f where
  contramap :: (a' -> a) -> f a -> f a'
  (>$) :: b -> f b -> f a
  x >$ consumer = contramap (\_ -> x) consumer

-- | What can be mapped both ways does not use its argument.
phantom :: (Functor f, Contravariant f) => f a -> f b
phantom x = () >$ (() <$ x)

(>$<) :: Contravariant f => (a -> b) -> f b -> f a
(>$<) = contramap

(>$$<) :: Contravariant f => f b -> (a -> b) -> f a
consumer >$$< f = contramap f consumer

($<) :: Contravariant f => f b -> b -> f a
consumer $< x = x >$ consumer

instance Contravariant (Const a) where
  contramap _ (Const x) = Const x

instance Contravariant Proxy where
  contramap _ _ = Proxy

deriving newtype instance Contravariant f => Contravariant (Alt f)

instance (Contravariant f, Contravariant g) => Contravariant (Product f g) where
  contramap f (Pair x y) = Pair (contramap f x) (contramap f y)

instance (Contravariant f, Contravariant g) => Contravariant (Sum f g) where
  contramap f (InL x) = InL (contramap f x)
  contramap f (InR y) = InR (contramap f y)

newtype Predicate a = Predicate {getPredicate :: a -> Bool}

instance Contravariant Predicate where
  contramap f (Predicate holds) = Predicate (holds . f)

instance Semigroup (Predicate a) where
  Predicate one <> Predicate other = Predicate (\x -> one x && other x)

instance Monoid (Predicate a) where
  mempty = Predicate (\_ -> True)

newtype Comparison a = Comparison {getComparison :: a -> a -> Ordering}
  deriving newtype (Semigroup, Monoid)

instance Contravariant Comparison where
  contramap f (Comparison order) = Comparison (order `on` f)

defaultComparison :: Ord a => Comparison a
defaultComparison = Comparison compare

newtype Equivalence a = Equivalence {getEquivalence :: a -> a -> Bool}

instance Contravariant Equivalence where
  contramap f (Equivalence same) = Equivalence (same `on` f)

instance Semigroup (Equivalence a) where
  Equivalence one <> Equivalence other = Equivalence (\x y -> one x y && other x y)

instance Monoid (Equivalence a) where
  mempty = Equivalence (\_ _ -> True)

defaultEquivalence :: Eq a => Equivalence a
defaultEquivalence = Equivalence (==)

comparisonEquivalence :: Comparison a -> Equivalence a
comparisonEquivalence (Comparison order) = Equivalence (\x y -> order x y == EQ)

-- | A function, with its result's type first.
newtype Op a b = Op {getOp :: b -> a}
  deriving newtype (Semigroup, Monoid)

instance Contravariant (Op a) where
  contramap f (Op g) = Op (g . f)

instance Category.Category Op where
  id = Op id
  Op f . Op g = Op (g . f)

constant :: a -> Op a b
constant x = Op (\_ -> x)

onResult :: (a -> a) -> Op a b -> Op a b
onResult f (Op g) = Op (f . g)

onResults :: (a -> a -> a) -> Op a b -> Op a b -> Op a b
onResults f (Op g) (Op h) = Op (liftA2 f g h)

instance Num a => Num (Op a b) where
  (+) = onResults (+)
  (-) = onResults (-)
  (*) = onResults (*)
  abs = onResult abs
  signum = onResult signum
  fromInteger = constant . fromInteger

instance Fractional a => Fractional (Op a b) where
  (/) = onResults (/)
  recip = onResult recip
  fromRational = constant . fromRational

instance Floating a => Floating (Op a b) where
  pi = constant pi
  exp = onResult exp
  log = onResult log
  sqrt = onResult sqrt
  (**) = onResults (**)
  logBase = onResults logBase
  sin = onResult sin
  cos = onResult cos
  tan = onResult tan
  asin = onResult asin
  acos = onResult acos
  atan = onResult atan
  sinh = onResult sinh
  cosh = onResult cosh
  tanh = onResult tanh
  asinh = onResult asinh
  acosh = onResult acosh
  atanh = onResult atanh
