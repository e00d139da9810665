module Operators where

chained x = 0 < x < 9

negated x = x * -1

section = (1 + 2 *)

infixl 6 +++
x : xs +++ ys = xs
