module Ticks where

type Empty = '[]
type Two = [Int, Bool]
type Yes = 'True
type More rest = Int ': rest
