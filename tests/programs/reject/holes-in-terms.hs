{-# LANGUAGE GADTs, TypeAbstractions #-}
module Main where

import qualified Data.Char as Char (isDigit, ord)
import Prelude (Bool (..), Bounded (..), Char, Eq (..), Int, Maybe (..), Num ((+)), Show (show), String, error, return, undefined)

data Term a where
  Number :: Int -> Term Int
  Both :: Term a -> Term b -> Term (a, b)
  Shown :: forall c. Show c => c -> Term String

-- `fallback` fits only because of the match.
value :: forall a. a -> Term a -> Int
value fallback (Number n) = _
value fallback (Both x y) = value _left x
value _ (Shown @hidden x) = value (_ x) (Shown x)

-- `minBound` fits here, but not in `unbounded`.
bounded :: Bounded a => Maybe a
bounded = Just _

unbounded :: Eq a => Maybe a
unbounded = Just _

code :: Char -> Int
code = _

-- Of the two, only the first can be shown.
described :: Bool -> (Int -> Int) -> String
described flag step = show _

-- The local `minBound` hides the imported one.
inferred minBound = minBound + _

main = return ()
