{-# LANGUAGE DataKinds, GADTs #-}
module Main where

data Nat = Z | S Nat

data Vec n a where
  Nil :: Vec Z a
  Cons :: a -> Vec n a -> Vec (S n) a

data Term a where
  Number :: Int -> Term Int
  Both :: Term a -> Term b -> Term (a, b)

value :: Term a -> a
value (Number n) = n > 0
value (Both x y) = (value y, value y)

shorter :: Vec n a -> Vec n a
shorter Nil = Nil
shorter (Cons _ rest) = rest

shown :: Term a -> a -> String
shown (Both _ _) pair = show pair
shown (Number _) _ = not 'x' `seq` ""

main = return ()
