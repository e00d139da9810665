{-# LANGUAGE Haskell2010 #-}
module Pair where

data a `And` b = a `And` b
