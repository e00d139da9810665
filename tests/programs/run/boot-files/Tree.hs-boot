{-# LANGUAGE DataKinds, RoleAnnotations, TypeFamilies #-}
module Tree where

import Data.Kind (Type)

type Tree :: Type -> Type
data Tree a
instance Show a => Show (Tree a)

size :: Tree a -> Int
label :: Tree a -> a

data Colour = Green | Brown
data Season

class Weighed a where
  weigh :: a -> Int
instance Weighed (Tree a)

class Described (a :: Type)
describe :: Described a => a -> String

type family Label (t :: Type) :: Type where ..
