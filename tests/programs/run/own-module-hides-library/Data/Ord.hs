module Data.Ord where

data Down = Up | Down deriving Show

comparing :: Down -> Down -> [Down]
comparing a b = [b, a]
