{-# LANGUAGE Arrows, GADTs, LambdaCase, NamedFieldPuns, ParallelListComp, PatternSynonyms #-}
{-# LANGUAGE RecordWildCards, RecursiveDo, TypeAbstractions, ViewPatterns #-}
{-# OPTIONS_GHC -Wno-incomplete-uni-patterns #-}
module Locals where

import Control.Arrow (returnA)

data Box = Box {width :: Int, height :: Int}

first :: Int -> Int -> Int -> Int
first kept
  dropped -- warns unused-matches
  _spare = kept

alternatives :: Maybe Int -> Int
alternatives = \case
  whole@(Just -- warns unused-matches
    part) -> part
  Nothing -> 0

statements :: IO [Int]
statements = do
  line <- getLine -- warns unused-matches
  let count = 3 :: Int -- warns unused-local-binds
  pure [1 | item <- "ab"] -- warns unused-matches

chain :: Int -> Int
chain start = 0
  where
    feeder = start -- warns unused-local-binds
    eater = feeder -- warns unused-local-binds
    spin = spin :: Int -- warns unused-local-binds
    helper = 1 :: Int
    _anchor = helper

halves :: Int
halves = left
  where
    (left,
     right) = (seed, 2 :: Int) -- warns unused-local-binds
    seed = 1
    Just _ = Just forgotten -- warns unused-pattern-binds
    forgotten = 'x' -- warns unused-local-binds
    _ = ignored
    ignored = 'y' -- warns unused-local-binds
    !() = forced
    forced = () -- warns unused-local-binds

(_, _) = ('a', 'b') -- warns unused-pattern-binds

punned, spread, idle, spent, local :: Box -> Int
punned Box {width,
  height} = width -- warns unused-matches
spread Box {..} = width
idle Box {..} = 0 -- warns unused-record-wildcards
spent Box {width = _, height = _, ..} = 0 -- warns redundant-record-wildcards
local box = width where Box {..} = box

built :: Int -> Int -> Box
built width height = Box {..}

viewed :: (Int -> Int) -> Int -> Int
viewed view (view -> result) = result

knot :: IO [Int]
knot = mdo
  front <- pure (1 : back)
  back <- pure (2 : front)
  loose <- pure 'x' -- warns unused-local-binds
  let tied = 'y' -- warns unused-local-binds
  pure front

zipped :: [Int]
zipped = [one | one <- [1, 2]
              | other <- "ab"] -- warns unused-matches

wired :: (Int, Int) -> Int
wired = proc (input,
  cut) -> do -- warns unused-matches
  echo <- returnA -< input -- warns unused-matches
  returnA -< input

pattern Starts :: a -> [a]
pattern Starts item <- item : others -- warns unused-matches

data Some where Some :: forall a. a -> Some

opened :: Some -> ()
opened (Some @hidden _) = () -- warns unused-matches

abstracted :: forall a. a -> a
abstracted @b value = value -- warns unused-matches
