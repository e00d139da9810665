{-# OPTIONS_GHC -Wno-overlapping-patterns #-}
{-# LANGUAGE DataKinds, GADTs, TypeFamilies #-}
import Control.Exception
import Data.Void

data Nat = Zero | Succ Nat

data Vector n a where
  Nil :: Vector Zero a
  Cons :: a -> Vector n a -> Vector (Succ n) a

first :: Vector (Succ n) a -> a
first (Cons x _) = x

pairs :: Vector n a -> Vector n b -> [(a, b)]
pairs Nil Nil = []
pairs (Cons x xs) (Cons y ys) = (x, y) : pairs xs ys

data Outcome = Done Int | Failed !Void
newtype Wrapped = Wrapped Outcome

result :: Wrapped -> Int
result (Wrapped (Done n)) = n

merge :: [Int] -> [Int] -> [Int]
merge [] ys = ys
merge xs [] = xs
merge (x : xs) (y : ys) = min x y : if x < y then merge xs (y : ys) else merge (x : xs) ys

data Shown = forall a. Show a => Shown a Bool

-- The second clause is reached on two paths, and its guard may pass on to the others.
pick :: Maybe Bool -> Shown -> Bool -> String
pick (Just True) _ True = "first"
pick _ (Shown x wanted) False | wanted = show x
pick Nothing _ _ = "third"
pick (Just False) _ _ = "fourth"
pick (Just True) _ False = "fifth"

-- The first argument is evaluated although the second decides.
late :: Bool -> Bool -> Int
late _ True = 0
late True True = 1
late _ False = 2

main = do
  let two = Cons 'a' (Cons 'b' Nil)
  print (first two, pairs two two, result (Wrapped (Done 3)), merge [1, 4] [2, 3, 5])
  print [pick m (Shown () w) b | m <- [Nothing, Just False, Just True], w <- [False, True], b <- [False, True]]
  try (evaluate (late undefined False)) >>= either (\(ErrorCall _) -> putStrLn "evaluated") print
