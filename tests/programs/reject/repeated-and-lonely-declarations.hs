module Repeated where

twice :: Int
twice :: Int
twice = 1

lenght :: Int
length' = 2

split 0 = 0
between = ()
split _ = 1

equal x x = x

uneven [] = 0
uneven x y = 1

infixl 5 +++

data Pair a a = Pair

type Loop = [Loop]

class Shape a where
  area :: a -> Int

instance Shape Bool where
  aera _ = 0

{-# INLINE missing #-}
