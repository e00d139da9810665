-- | Boxes that are empty or full. There is one thread, so an operation that would have to wait raises at once.
module Control.Concurrent.MVar
  ( MVar, newEmptyMVar, newMVar, takeMVar, putMVar, readMVar, swapMVar, tryTakeMVar, tryPutMVar, tryReadMVar, isEmptyMVar
  , withMVar, withMVarMasked, modifyMVar_, modifyMVar, modifyMVarMasked_, modifyMVarMasked
  ) where

import Control.Exception
import Control.Monad (unless, when)
import Data.IORef

newtype MVar a = MVar (IORef (Maybe a))
  deriving (Eq)

newEmptyMVar :: IO (MVar a)
newEmptyMVar = MVar <$> newIORef Nothing

newMVar :: a -> IO (MVar a)
newMVar x = MVar <$> newIORef (Just x)

tryReadMVar, tryTakeMVar :: MVar a -> IO (Maybe a)
tryReadMVar (MVar cell) = readIORef cell
tryTakeMVar (MVar cell) = readIORef cell <* writeIORef cell Nothing

tryPutMVar :: MVar a -> a -> IO Bool
tryPutMVar box@(MVar cell) x = isEmptyMVar box >>= \hasRoom -> hasRoom <$ when hasRoom (writeIORef cell (Just x))

isEmptyMVar :: MVar a -> IO Bool
isEmptyMVar box = null <$> tryReadMVar box

readMVar, takeMVar :: MVar a -> IO a
readMVar box = tryReadMVar box >>= maybe (throwIO BlockedIndefinitelyOnMVar) return
takeMVar box = tryTakeMVar box >>= maybe (throwIO BlockedIndefinitelyOnMVar) return

putMVar :: MVar a -> a -> IO ()
putMVar box x = tryPutMVar box x >>= \done -> unless done (throwIO BlockedIndefinitelyOnMVar)

swapMVar :: MVar a -> a -> IO a
swapMVar box new = takeMVar box <* putMVar box new

withMVar, withMVarMasked :: MVar a -> (a -> IO b) -> IO b
withMVar box = bracket (takeMVar box) (putMVar box)
withMVarMasked = withMVar

modifyMVar, modifyMVarMasked :: MVar a -> (a -> IO (a, b)) -> IO b
modifyMVar box change = do
  (new, result) <- bracketOnError (takeMVar box) (putMVar box) (\old -> change old >>= evaluate)
  result <$ putMVar box new
modifyMVarMasked = modifyMVar

modifyMVar_, modifyMVarMasked_ :: MVar a -> (a -> IO a) -> IO ()
modifyMVar_ box change = modifyMVar box (fmap (,()) . change)
modifyMVarMasked_ = modifyMVar_
