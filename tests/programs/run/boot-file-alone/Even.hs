module Even where

import Main (isOdd)

isEven :: Int -> Bool
isEven n = n == 0 || isOdd (n - 1)
