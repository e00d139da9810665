module Bag where

newtype Bag a = Bag [a]
