module Shapes (Flat, Shape) where

class Flat a
data Shape = Circle
hidden :: Int
hidden = 1
