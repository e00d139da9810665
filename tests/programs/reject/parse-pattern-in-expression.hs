module Spaces where

largest = maxBound@Bool
element table i = table !i
shifted table i = table !(i * 2)
successor = map (x -> x + 1)
apply (f x) = x
data Box = Box !Maybe Int | Bag (Maybe !Int)
