{-# LANGUAGE GADTs, ViewPatterns #-}
module Example where

import Data.Void
import GHC.Exts (considerAccessible)

data Strict = Absent | Present !Void

greet :: String -> Int
greet "hi" = 1
greet ['h', 'i'] = 2
greet _ = 3

forces :: Bool -> Bool -> Int
forces _ True = 1
forces True True = 2
forces _ _ = 3

guards :: Int -> Int
guards n
  | even n = 1
  | even n = 2
  | otherwise = 3

views :: [a] -> Int
views (reverse -> []) = 0
views (reverse -> _ : _) = 1
views _ = 2

inner :: Maybe a -> Int
inner Nothing = 0
inner value = case value of
  Just _ -> 1
  Nothing -> 2

strict :: Strict -> Int
strict Absent = 0
strict _ = 1

wanted :: Bool -> Int
wanted True = 1
wanted False = 2
wanted _ | considerAccessible = 3
