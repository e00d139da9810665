module Shapes where

data Shape = Circle deriving Eq
instance Show Shape where
  show _ = "circle"
sides = 0
