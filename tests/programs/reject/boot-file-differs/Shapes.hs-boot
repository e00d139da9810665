module Shapes where

area :: Double -> Double
data Box a
data Tag a
data Shape = Circle | Square
type Size = Int
class Flat a where
  edges :: a -> Int
