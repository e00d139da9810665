{-# LANGUAGE GADTs #-}

-- A typed evaluator. `Expr a` is an expression whose value has type `a`, so an ill-typed
-- expression cannot be built, and `eval` needs neither tags nor failure cases.
--
-- In Core, each constructor carries a coercion, and each branch of `eval` casts its result with it.

data Expr a where
  Number :: Int -> Expr Int
  Add :: Expr Int -> Expr Int -> Expr Int
  IsZero :: Expr Int -> Expr Bool
  If :: Expr Bool -> Expr a -> Expr a -> Expr a
  Pair :: Expr a -> Expr b -> Expr (a, b)
  First :: Expr (a, b) -> Expr a

-- Matching `Number` shows that `a` is `Int` in that clause, which is why `n` may be returned.
eval :: Expr a -> a
eval (Number n) = n
eval (Add x y) = eval x + eval y
eval (IsZero x) = eval x == 0
eval (If condition yes no) = if eval condition then eval yes else eval no
eval (Pair x y) = (eval x, eval y)
eval (First pair) = fst (eval pair)

main :: IO ()
main = do
  print (eval (If (IsZero (Number 0)) (Add (Number 40) (Number 2)) (Number 0)))
  print (eval (Pair (IsZero (Number 1)) (First (Pair (Number 7) (Number 8)))))

-- Try `eval (Add (Number 1) (IsZero (Number 0)))`: it is refused before anything runs.
