{-# LANGUAGE DerivingStrategies, TypeFamilies #-}

module Example where

import Data.Set (Set)

class Collect a where
  collect :: a -> Set a

instance Collect Int

newtype Reversed = Reversed Int deriving (Collect)

class Keyed a where
  data Key a

newtype Name = Name String deriving (Keyed)

newtype Pair a = Pair (a, a) deriving newtype (Functor)

data Count = Count Int deriving newtype (Num)
