{-# LANGUAGE GADTs #-}
{-# OPTIONS_GHC -Wno-x-partial #-}
import Control.Exception
import Control.Monad
import Data.Coerce
import Data.IORef
import Data.List
import qualified Data.Map as Map

fact :: Int -> Int
fact 0 = 1
fact n = n * fact (n - 1)

double x = x + x

total :: [Int] -> Int
total = foldr (+) 0

backwards xs = go xs []
  where
    go [] done = done
    go (y : ys) done = go ys (y : done)

isEven 0 = True
isEven n = not (isEven (n - 1))

parity :: Int -> String
parity n
  | isEven n = "even"
  | otherwise = "odd"

pick pair = case pair of
  (Just a, [b]) -> a + b
  (_, []) -> 0
  _ -> 1

ones = 1 : ones

from n = n : from (n + 1)

data Tree a = Leaf | Node (Tree a) a (Tree a) deriving (Eq, Show)

add x Leaf = Node Leaf x Leaf
add x tree@(Node left y right)
  | x < y = Node (add x left) y right
  | x > y = Node left y (add x right)
  | otherwise = tree

data Expr a where
  Number :: Int -> Expr Int
  IsZero :: Expr Int -> Expr Bool
  If :: Expr Bool -> Expr a -> Expr a -> Expr a

eval :: Expr a -> a
eval (Number n) = n
eval (IsZero e) = eval e == 0
eval (If c a b) = if eval c then eval a else eval b

newtype Age = Age Int

older (Age n) = Age (n + 1)

years :: Maybe Age -> Int
years (Just (Age n)) = n

class Shape a where
  area :: a -> Int
  describe :: a -> String
  describe shape = "area " ++ show (area shape)

data Square = Square Int

instance Shape Square where
  area (Square side) = side * side

both :: (forall a. [a] -> [a]) -> ([Int], String)
both f = (f [1, 2], f "ab")

half :: Int -> Maybe Int
half n = if even n then Just (n `div` 2) else Nothing

greet name = putStrLn ("Hello, " ++ name)

counter = do
  count <- newIORef 0
  modifyIORef count (+ 1)
  readIORef count >>= print

echo = do
  line <- getLine
  unless (null line) (putStrLn line >> echo)

main = do
  mapM_ greet ["Ada"]
  print (fact 1)
