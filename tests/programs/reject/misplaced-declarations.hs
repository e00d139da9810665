module Misplaced where

class Pair a where
  (first, second) = undefined

local = 1 where data Inner = Inner

!strict = 1

print local

import Data.List
