{-# LANGUAGE ConstraintKinds, DataKinds, GADTs, QuantifiedConstraints, TypeFamilies, UndecidableInstances #-}
module Constraints where

import Data.Coerce (coerce)
import Data.Proxy (Proxy)
import GHC.TypeLits (natVal)

type family Element c where
  Element [a] = a

newtype Age = Age Int deriving (Eq, Ord)

data Dict c = c => Dict

data Box f = Box (f Bool)

instance (forall a. Show a => Show (f a)) => Show (Box f) where
  show (Box x) = show x

boxed :: Dict (Show (Box Maybe))
boxed = Dict

shared :: Ord a => Dict (Eq [a], Eq (Maybe [a]))
shared = Dict

reduced :: Element [Bool] -> String
reduced = show

years :: [Age] -> [Int]
years = coerce

three :: Proxy 3 -> Integer
three = natVal

larger x y = x > y

digits = length (show 12)
