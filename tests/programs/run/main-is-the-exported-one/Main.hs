module Main (Other.main) where

import Other

main :: IO ()
main = putStrLn "the main that is defined here"
