module Voice where

class Voice a where
  say :: a -> String
