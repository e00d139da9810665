-- | The basic operations of "Control.Concurrent.MVar".
module GHC.MVar (MVar, newMVar, newEmptyMVar, takeMVar, readMVar, putMVar, tryTakeMVar, tryPutMVar, tryReadMVar, isEmptyMVar) where

import Control.Concurrent.MVar
