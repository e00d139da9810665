{-# LANGUAGE UndecidableInstances #-}

-- `Eq a` reaches Outer only by way of the instance for Middle, after Inner's context is known.
module Example where

data Outer a = Outer (Middle a) deriving (Eq)

data Middle a = Middle a

instance Eq (Inner a) => Eq (Middle a) where
  _ == _ = True

data Inner a = Inner a (Outer a) deriving (Eq)

same :: Eq a => Outer a -> Bool
same x = x == x
