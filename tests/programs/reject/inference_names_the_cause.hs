{-# LANGUAGE GADTs #-}
module Causes where

import Control.Monad.ST
import Data.STRef

data Stream = forall state. Stream state (state -> Int)

data Unit a where
  Metres :: Unit Double
  Pieces :: Unit Int

openedByLet stream = let Stream start look = stream in look start

leaksState (Stream start _) = [start]

branchesAgree Metres = 'm'
branchesAgree Pieces = 'p'

branchesDiffer Metres = 'm'
branchesDiffer Pieces = True

leaksReference = runST (newSTRef 'a')

passesOn action = runST action

usedTwice change = (change 'a', change True)

selfApplied f = f f

unfinished :: String -> Int
unfinished text = _ text
