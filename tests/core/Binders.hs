{-# LANGUAGE GADTs, PatternSynonyms, TypeAbstractions #-}
module Binders where

data Expr a where
  Number :: Int -> Expr Int
  Pair :: Expr a -> Expr b -> Expr (a, b)
  Shown :: forall b. Show b => b -> Expr String

size :: Expr a -> Int
size (Number _) = 1
size (Pair (x :: Expr left) y) = size x + size y
size (Shown @hidden x) = length (show (x :: hidden))

twice :: forall f a. Functor f => (a -> a) -> f a -> f a
twice g (xs :: whole) = fmap (\(x :: element) -> g (g x)) xs

negateAll (flags :: [b]) = map not flags

first (x :: c) _ = x

identity :: forall a. a -> a
identity @t x = ((\y -> y) :: forall z. z -> z) (x :: t)

orZero (Just @n x) = x + length ([] :: [n])
orZero Nothing = case [] of (_ :: [free]) -> 0

(left, right) = ('a', True)

pattern Single :: forall a. a -> [a]
pattern Single x = [x]

class Sized s where
  sized :: s -> Int
  sized _ = 0

instance Sized (Expr e) where
  sized (Number n) = n
  sized _ = 0
