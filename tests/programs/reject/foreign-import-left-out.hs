module Sine where

foreign import prim "intAdd" add :: Int -> Int -> Int
