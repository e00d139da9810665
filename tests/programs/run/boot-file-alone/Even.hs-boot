module Even where

isEven :: Int -> Bool
