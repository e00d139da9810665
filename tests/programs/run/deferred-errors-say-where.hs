{-# OPTIONS_GHC -fdefer-type-errors -w #-}
module Main where

import Control.Exception

attempt :: String -> IO ()
attempt text = putStrLn text `catch` \(TypeError message) -> putStrLn message

main :: IO ()
main = do
  attempt 'x'
  attempt (show not)
  attempt (show not)
  attempt _greeting
  attempt greeting
  putStrLn True
