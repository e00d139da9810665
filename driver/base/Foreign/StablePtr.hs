-- | References to Haskell values that C may hold.
module Foreign.StablePtr (StablePtr, newStablePtr, deRefStablePtr, freeStablePtr) where

import Data.IORef (IORef, newIORef, readIORef, writeIORef)

newtype StablePtr a = Stable (IORef a)
  deriving (Eq)

newStablePtr :: a -> IO (StablePtr a)
newStablePtr value = Stable <$> newIORef value

deRefStablePtr :: StablePtr a -> IO a
deRefStablePtr (Stable cell) = readIORef cell

freeStablePtr :: StablePtr a -> IO ()
freeStablePtr (Stable cell) = writeIORef cell (errorWithoutStackTrace "deRefStablePtr: the pointer has been freed")
