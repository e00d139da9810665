module Shapes where

class Flat a
data Shape
instance Eq Shape
area, hidden :: Int
