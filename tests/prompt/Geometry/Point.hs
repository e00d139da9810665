module Geometry.Point (Point (..), distance) where

data Point = Point Double Double deriving (Eq, Show)

distance :: Point -> Point -> Double
distance (Point a b) (Point c d) = sqrt (square (a - c) + square (b - d))

square :: Double -> Double
square x = x * x
