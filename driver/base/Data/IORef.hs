-- | Mutable references in IO.
module Data.IORef
  ( IORef, newIORef, readIORef, writeIORef, modifyIORef, modifyIORef',
    atomicModifyIORef, atomicModifyIORef', atomicWriteIORef,
  )
where

import Skolem.Kernel

modifyIORef :: IORef a -> (a -> a) -> IO ()
modifyIORef cell f = readIORef cell >>= \x -> writeIORef cell (f x)

modifyIORef' :: IORef a -> (a -> a) -> IO ()
modifyIORef' cell f = readIORef cell >>= \x -> let !y = f x in writeIORef cell y

-- There is one thread, so every operation is atomic.
atomicModifyIORef :: IORef a -> (a -> (a, b)) -> IO b
atomicModifyIORef cell f = do
  old <- readIORef cell
  let outcome = f old
  writeIORef cell (fst outcome)
  case outcome of (_, result) -> return result

atomicModifyIORef' :: IORef a -> (a -> (a, b)) -> IO b
atomicModifyIORef' cell f = atomicModifyIORef cell (\old -> case f old of (!new, result) -> (new, result)) >>= evaluate

atomicWriteIORef :: IORef a -> a -> IO ()
atomicWriteIORef = writeIORef
