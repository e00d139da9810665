module Shape.Square where

newtype Square = Square Int deriving Show

area :: Square -> Int
area (Square side) = side * side
