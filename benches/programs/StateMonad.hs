{-# LANGUAGE BangPatterns, FlexibleContexts #-}

-- A stack machine written against the classes of Control.Monad.State and Control.Monad.Reader.
module Main (main) where

import Control.Monad
import Control.Monad.Reader
import Control.Monad.State

data Instruction = Push Int | Add | Multiply | Duplicate | Repeat Int [Instruction]

push :: MonadState [Int] m => Int -> m ()
push !value = modify' (value :)

pop :: MonadState [Int] m => m Int
pop = state (\stack -> case stack of top : rest -> (top, rest); [] -> (0, []))

execute :: (MonadReader Int m, MonadState [Int] m) => Instruction -> m ()
execute (Push value) = push value
execute Add = liftM2 (+) pop pop >>= push
execute Multiply = do
  modulus <- ask
  left <- pop
  right <- pop
  push (left * right `mod` modulus)
execute Duplicate = pop >>= \top -> push top >> push top
execute (Repeat count body) = replicateM_ count (mapM_ execute body)

main :: IO ()
main = do
  let program = [Push 2, Repeat 200000 [Duplicate, Multiply, Push 1, Add]]
  execStateT (runReaderT (mapM_ execute program) 1000003) [] >>= print
