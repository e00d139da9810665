module Greeting where

main :: IO ()
main = putStrLn "any module with a main can be run"
