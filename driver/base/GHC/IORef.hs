-- | Mutable references in IO, with the operations that also give the old value.
module GHC.IORef (module GHC.IORef, IORef, newIORef, readIORef, writeIORef, atomicModifyIORef') where

import Control.Exception (evaluate)
import Data.IORef

atomicSwapIORef :: IORef a -> a -> IO a
atomicSwapIORef cell new = readIORef cell <* writeIORef cell new

atomicModifyIORefLazy_, atomicModifyIORef'_ :: IORef a -> (a -> a) -> IO (a, a)
atomicModifyIORefLazy_ cell f = readIORef cell >>= \old -> let new = f old in (old, new) <$ writeIORef cell new
atomicModifyIORef'_ cell f = atomicModifyIORefLazy_ cell f >>= \both -> both <$ evaluate (snd both)
