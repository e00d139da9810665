module Shapes (area) where

area :: Int -> Int
area side = side * side
