{-# LANGUAGE GADTs, Haskell2010, NamedWildCards, PartialTypeSignatures #-}
module Haskell2010 where

import Prelude (Bool, Int, not)
import qualified Data.Map as Map

data Pet = Pet {age :: Int}

born :: Int -> Pet
born age = Pet age -- warns name-shadowing

only :: (a ~ Int) => a -- warns type-equality-out-of-scope type-equality-requires-operators
only = 1

flipped :: _flag -- warns partial-type-signatures
  -> _flag
flipped = not

table = Map.empty :: Map.Map Int Bool -- warns missing-signatures
