{-# LANGUAGE NPlusKPatterns, ViewPatterns, BlockArguments, StrictData, ExplicitNamespaces #-}
import Control.Exception

infixr 4 `after`
(f `after` g) x = f (g x)

infixl 1 +++
x : _ +++ y = x + y

(twice f) x = f (f x)

predecessor :: Int -> Int
predecessor (n + 1) = n
predecessor (-1) = 100
predecessor (abs -> n) = n

infixr 6 type ***
infixl 6 data ***
type a *** b = (a, b)

(***) :: Int -> Int -> Int
a *** b = a - b

triple :: Int *** Bool *** Char
triple = (10 *** 3 *** 2, (True, 'c'))

data Pair = Pair {-# UNPACK #-} !Int ~Int | Int :+ Int

main :: IO ()
main = do
  print ((show `after` succ) 1, [2, 3] +++ 4, twice (* 3) 1)
  print do map predecessor [5, -1, -7]
  print triple
  print case Pair 1 undefined of Pair n _ -> n
  outcome <- try (evaluate (1 :+ error "strict"))
  putStrLn case outcome of
    Left (ErrorCall message) -> message
    Right _ -> "lazy"
