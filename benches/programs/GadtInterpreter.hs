{-# LANGUAGE GADTs #-}

-- An interpreter for a typed lambda calculus with de Bruijn indices.
module Main (main) where

data Index env a where
  Here :: Index (a, env) a
  There :: Index env a -> Index (b, env) a

data Term env a where
  Number :: Int -> Term env Int
  Variable :: Index env a -> Term env a
  Lambda :: Term (a, env) b -> Term env (a -> b)
  Apply :: Term env (a -> b) -> Term env a -> Term env b
  Fix :: Term (a -> b, env) (a -> b) -> Term env (a -> b)
  If :: Term env Bool -> Term env a -> Term env a -> Term env a
  Add :: Term env Int -> Term env Int -> Term env Int
  Less :: Term env Int -> Term env Int -> Term env Bool

find :: Index env a -> env -> a
find Here (value, _) = value
find (There index) (_, rest) = find index rest

eval :: Term env a -> env -> a
eval (Number n) _ = n
eval (Variable index) env = find index env
eval (Lambda body) env = \argument -> eval body (argument, env)
eval (Apply function argument) env = eval function env (eval argument env)
eval (Fix body) env = let self = eval body (self, env) in self
eval (If test yes no) env = if eval test env then eval yes env else eval no env
eval (Add left right) env = eval left env + eval right env
eval (Less left right) env = eval left env < eval right env

fibonacci :: Term () (Int -> Int)
fibonacci = Fix (Lambda (If (Less n (Number 2)) n (Add (earlier 1) (earlier 2))))
  where
    n = Variable Here
    earlier by = Apply (Variable (There Here)) (Add n (Number (negate by)))

main :: IO ()
main = print (eval (Apply fibonacci (Number 27)) ())
