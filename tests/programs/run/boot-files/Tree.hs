{-# LANGUAGE DataKinds, TypeFamilies #-}
module Tree where

import Forest

data Tree a = Node {label :: a, children :: Forest a} deriving Show

leaf :: a -> Tree a
leaf x = Node x (Forest [])

size :: Tree a -> Int
size tree = 1 + sizes (children tree)

data Colour = Green | Brown deriving Show
data Season = Spring | Autumn

class Weighed a where
  weigh :: a -> Int
instance Weighed (Tree a) where
  weigh tree = 10 + weigh (children tree)

class Described a where
  description :: a -> String
instance Described (Tree a) where
  description tree = "a tree of " ++ show (size tree)

describe :: Described a => a -> String
describe = description

type family Label t where
  Label (Tree a) = a

height :: Tagged Spring -> Label (Tree Int)
height (Tagged n) = n
