{-# OPTIONS_GHC -fdefer-typed-holes -Wno-typed-holes #-}
module Main where

size :: Int
size = _

main = print _
