{-# OPTIONS_GHC -Wincomplete-patterns -Wincomplete-uni-patterns #-}
{-# LANGUAGE GADTs, TypeFamilies, ViewPatterns #-}
-- Each match here is total only because a value was tested before.
import Control.Exception
import Data.List (uncons)
import Data.Void

guards :: [Int] -> Int
guards xs
  | Just (x, _) <- uncons xs = x
  | Nothing <- uncons xs = 0

views :: [a] -> [a] -> String
views (uncons -> Just _) (null -> True) = "left"
views (uncons -> Nothing) _ = "right"
views _ (null -> False) = "both"

truth :: Bool -> Int
truth b | b = 1
truth False = 0

enclosed :: [Int] -> Int
enclosed [] = 0
enclosed xs = let y : ys = xs in y + length ys

data Colour = Red | Green | Blue

several :: Colour -> String
several Red = "red"
several other = "not red, but " ++ case other of { Green -> "green"; Blue -> "blue" }

again :: Maybe Int -> Int
again whole@(Just n) = n + case whole of Just m -> m
again Nothing = 0

evident :: Int -> Int
evident n = let [a, b] = [n, n + 1] in a * b

data Tag a where
  Whole :: Tag Int
  Small :: Tag Int
  Text :: Tag String

refined :: (Int -> Tag Int) -> Int
refined tag
  | Whole <- tag 0 = 1
  | Small <- tag 0 = 2

data Some = forall a. Show a => Some a (Tag a) | None

hidden :: Some -> String
hidden None = ""
hidden some
  | Some x Whole <- some = show (x + 1)
  | Some x Small <- some = show (x - 1)
  | Some text Text <- some = text

data Reply = Answer Int | Never !Void | Silence Void

strict :: (() -> Reply) -> Int
strict reply
  | Answer n <- reply () = n
  | Silence _ <- reply () = -1

data family Cell a
data instance Cell [a] where
  Digits :: Cell [Int]
  Letters :: Cell [Char]

data Row a where
  Row :: Cell [b] -> Row [b]

cell :: Tag a -> Row a -> Int
cell Text row = case row of Row Letters -> 1
cell Whole row = case row of {}
cell Small row = case row of {}

main :: IO ()
main = do
  print (map guards [[], [4]], [views xs ys | xs <- ["", "x"], ys <- ["", "y"]], map truth [False, True])
  print (map enclosed [[], [5, 0]], map several [Red, Green, Blue], map again [Nothing, Just 2], evident 3)
  print (refined (const Whole), refined (const Small), map hidden [None, Some 1 Whole, Some 1 Small, Some "t" Text])
  print (strict (const (Answer 7)), strict (const (Silence undefined)), cell Text (Row Letters))
  -- The second list is not looked at, once the first is found empty.
  try (evaluate (views [] undefined)) >>= either (\(ErrorCall _) -> putStrLn "evaluated") putStrLn
