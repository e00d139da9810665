{-# LANGUAGE PartialTypeSignatures, PatternSynonyms #-}
module Terms where

import Control.Monad (forever)
import Data.Int (Int8)
import Data.Word (Word8)
import Numeric.Natural (Natural)

data Box = Box {width :: Int, height :: Int}
data Pair = Pair Int Int

boxes :: ([Box], Pair)
boxes = ([Box {width = 1}, -- warns missing-fields
  Box {width = 1, height = 2},
  Box {}], -- warns missing-fields
  Pair {}) -- warns missing-fields

twice function = function . function -- warns missing-signatures
limit = 3 :: Int -- warns missing-signatures
(low, -- warns missing-signatures
 high) = ('a', 'z') -- warns missing-signatures
left <+> right = left ++ right -- warns missing-signatures

pattern Origin = 'o' -- warns missing-pattern-synonym-signatures

defaults :: Double -> IO ()
defaults size = do
  let sizes = [1, 2]
  print sizes -- warns type-defaults
  print 1 -- warns type-defaults
  print (size ^ 2) -- warns type-defaults
  print (length (show (2 * 3.5))) -- warns type-defaults
  print (fromIntegral (round size) + size) -- warns type-defaults

type Done = ()

discards :: IO ()
discards = do
  getLine -- warns unused-do-bind
  _ <- getLine
  pure () :: IO Done
  forever (pure ()) -- warns unused-do-bind
  pure (pure () :: IO ()) -- warns unused-do-bind
  pure ()

numbers :: ([Word8], [Int8], [Natural], [Int], [Word])
numbers = ([255,
  256, -- warns overflowed-literals
  -1], [127, -- warns overflowed-literals
  128, -- warns overflowed-literals
  -128,
  -129], [0, -- warns overflowed-literals
  -1], [9223372036854775807, -- warns overflowed-literals
  9223372036854775808], [ -- warns overflowed-literals
  -1]) -- warns overflowed-literals

isLarge :: Word8 -> Bool
isLarge 300 = True -- warns overflowed-literals
isLarge _ = False

ranges :: ([[Int]], [String], [Double])
ranges = ([[1 .. 1],
  [5 .. 1], -- warns empty-enumerations
  [5, 4 .. 1],
  [1, 0 .. 5], -- warns empty-enumerations
  [5, 6 .. 1], -- warns empty-enumerations
  [0 .. -1]], [
  ['z' .. 'a']], -- warns empty-enumerations
  [2 .. 1])

partial :: _ -> Bool -- warns partial-type-signatures
partial flag = not flag

constrained :: _ => a -> String -- warns partial-type-signatures
constrained value = show value

partials :: [a] -> (a, [a])
partials items = (head items, -- warns x-partial
  tail items) -- warns x-partial

tabbed :: Int
tabbed =	1 -- warns tabs
  +	2
