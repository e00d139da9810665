{-# LANGUAGE GADTs #-}

module Example where

import Data.Map (Map)

data Shape = Dot | Circle Int deriving (Enum, Bounded)

data Term a where
  Number :: Int -> Term Int
  deriving (Show)

data Predicate a = Predicate (a -> Bool) deriving (Functor)

data Twice a = Twice (Either a a) deriving (Functor)

data Stream a = Stream (Int -> a) deriving (Foldable)

data Plain = Plain deriving (Functor)

data Partial a = Partial a deriving (Show a)

deriving instance Bounded (Map k a)

deriving instance Eq (IO a)
