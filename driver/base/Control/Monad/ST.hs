-- | Mutable state that cannot be seen from outside.
module Control.Monad.ST (ST, runST, fixST, RealWorld, stToIO) where

import Skolem.Kernel
  (NonTermination (..), RealWorld, ST, raiseException, refNew, refRead, refWrite, stInterleave, stRun, stToIO)

runST :: (forall s. ST s a) -> a
runST action = stRun action

fixST :: (a -> ST s a) -> ST s a
fixST f = do
  cell <- refNew (raiseException NonTermination)
  result <- stInterleave (refRead cell) >>= f
  refWrite cell result
  return result
