-- skolem: --dialect wobbly
{-# LANGUAGE GADTs #-}
module Main where

data Sort a where
  Whole :: Sort Int
  Truth :: Sort Bool

name Whole = "whole"
name Truth = "truth"

halves :: Sort a -> [a] -> [Int]
halves sort = map (\x -> case sort of Whole -> x `div` 2)

same :: Sort a -> a -> a
same sort x = let y = (case sort of Truth -> not x) in y

-- No refinement would help here.
wrong :: Sort a -> [a] -> [Char]
wrong sort = map (\x -> case sort of Whole -> x)

main = return ()
