{-# LANGUAGE DataKinds, GADTs, TypeFamilies #-}

-- Lists whose length is in their type. A type family adds lengths, and in Core each of its
-- equations is an axiom, which the casts in `append` cite.

import Data.Kind (Type)

data Nat = Zero | Succ Nat

type family (m :: Nat) + (n :: Nat) :: Nat where
  Zero + n = n
  Succ m + n = Succ (m + n)

infixr 5 :>

data Vector :: Nat -> Type -> Type where
  Nil :: Vector Zero a
  (:>) :: a -> Vector n a -> Vector (Succ n) a

append :: Vector m a -> Vector n a -> Vector (m + n) a
append Nil ys = ys
append (x :> xs) ys = x :> append xs ys

-- Both have one length, so no clause is missing.
dot :: Vector n Int -> Vector n Int -> Int
dot Nil Nil = 0
dot (x :> xs) (y :> ys) = x * y + dot xs ys

main :: IO ()
main = print (dot (append (1 :> 2 :> Nil) (3 :> Nil)) (4 :> 5 :> 6 :> Nil))

-- Try deleting `6 :>`.
