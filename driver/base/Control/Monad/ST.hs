-- | Mutable state that cannot be seen from outside.
module Control.Monad.ST (ST, runST, fixST, RealWorld, stToIO) where

import Skolem.Kernel (NonTermination (..), RealWorld, ST, refNew, refRead, refWrite, stInterleave, stRun, stToIO, throw)

runST :: (forall s. ST s a) -> a
runST action = stRun action

fixST :: (a -> ST s a) -> ST s a
fixST f = do
  cell <- refNew (throw NonTermination)
  result <- stInterleave (refRead cell) >>= f
  refWrite cell result
  return result
