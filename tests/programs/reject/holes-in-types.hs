{-# LANGUAGE NamedWildCards #-}
module Main where

initial :: _ -> Char
initial text = head (text ++ "?")

same :: _item -> _item
same x = x

total :: _ => [a] -> a
total items = sum items

pairs :: forall a. a -> [(a, Bool)]
pairs x = [pair]
  where
    pair :: _
    pair = (x, True)

count (items :: _) = length (items :: [Int])

main = return ()
