-- Insertion into a red-black tree, and searches in it.
module Main (main) where

import Data.List (foldl')

data Colour = Red | Black

data Tree a = Leaf | Node Colour (Tree a) a (Tree a)

insert :: Ord a => a -> Tree a -> Tree a
insert new tree = blacken (go tree)
  where
    go Leaf = Node Red Leaf new Leaf
    go node@(Node colour left key right) = case compare new key of
      LT -> balance colour (go left) key right
      GT -> balance colour left key (go right)
      EQ -> node
    blacken (Node _ left key right) = Node Black left key right
    blacken Leaf = Leaf

balance :: Colour -> Tree a -> a -> Tree a -> Tree a
balance Black (Node Red (Node Red a x b) y c) z d = rotated a x b y c z d
balance Black (Node Red a x (Node Red b y c)) z d = rotated a x b y c z d
balance Black a x (Node Red (Node Red b y c) z d) = rotated a x b y c z d
balance Black a x (Node Red b y (Node Red c z d)) = rotated a x b y c z d
balance colour left key right = Node colour left key right

rotated :: Tree a -> a -> Tree a -> a -> Tree a -> a -> Tree a -> Tree a
rotated a x b y c z d = Node Red (Node Black a x b) y (Node Black c z d)

member :: Ord a => a -> Tree a -> Bool
member _ Leaf = False
member wanted (Node _ left key right)
  | wanted < key = member wanted left
  | wanted > key = member wanted right
  | otherwise = True

height :: Tree a -> Int
height Leaf = 0
height (Node _ left _ right) = 1 + max (height left) (height right)

main :: IO ()
main = do
  let keys = take 100000 (iterate (\seed -> (seed * 48271) `mod` 2147483647) (1 :: Int))
      tree = foldl' (flip insert) Leaf (map (`mod` 1000000) keys)
  print (height tree, length (filter (`member` tree) [1 .. 200000]))
