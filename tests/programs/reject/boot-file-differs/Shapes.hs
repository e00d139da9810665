module Shapes where

area :: Float -> Float
area r = r * r
data Box = Box
data Tag a = Tag
data Shape = Square | Circle
type Size = Word
class Eq a => Flat a where
  edges :: a -> Int
