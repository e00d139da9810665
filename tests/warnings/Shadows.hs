{-# LANGUAGE GADTs, PatternSynonyms, RecursiveDo, TypeAbstractions #-}
{-# OPTIONS_GHC -Wno-unused-matches -Wno-unused-local-binds -Wno-unused-imports #-}
module Shadows where

import qualified Data.Char

data Pet = Pet {name :: String}

outer :: Int -> Int -> Int -> String -> Int -> Int
outer lines -- warns name-shadowing
  ord
  outer -- warns name-shadowing
  name
  _size = let _size = 1 in
    (\ord -> ord) _size -- warns name-shadowing

again :: Int -> IO Int
again step = do
  step <- pure step -- warns name-shadowing
  let total = step
  let (total, _) = (step, step) -- warns name-shadowing
  pure total

siblings :: Int
siblings = one
  where
    one = two 1
    two one = one -- warns name-shadowing

knot :: Int -> IO Int
knot seed = mdo
  fresh <- pure later
  seed <- pure fresh
  let later = 1
  let id = 'x' -- warns name-shadowing
  pure seed

pattern Both :: a -> b -> (a, b)
pattern Both fst other =
  (fst, other)

pattern Point :: Int -> Int -> (Int, Int)
pattern Point {across, down} = (across, down)

scoped :: forall a. a -> a
scoped value = inner value
  where
    inner :: forall a. a -> a -- warns name-shadowing
    inner = id

unscoped :: a -> a
unscoped value = inner value
  where
    inner :: forall a. a -> a
    inner = id

nested :: forall a. a ->
  (forall a. a -> a) -> a -- warns name-shadowing
nested value function = function value

class Holds a where
  grip :: a

data Wrap a = forall a. Wrap a -- warns name-shadowing
data Tagged a where Tagged :: forall a. a -> Tagged a

peek :: forall a. Wrap a -> ()
peek (Wrap @_ @a _) = () -- warns name-shadowing
