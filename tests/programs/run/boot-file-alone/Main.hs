-- Nothing imports `Even` itself, and it imports this module.
module Main where

import {-# SOURCE #-} Even

isOdd :: Int -> Bool
isOdd n = n /= 0 && isEven (n - 1)

main :: IO ()
main = print (map isOdd [3, 4])
