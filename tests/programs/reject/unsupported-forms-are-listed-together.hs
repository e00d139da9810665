{-# LANGUAGE NoListTuplePuns #-}

module Example where

import Control.Concurrent.STM (newTVarIO)
import Data.IORef (mkWeakIORef)
import Debug.Trace
import qualified Prelude as P

flushed = flushEventLog

-- A local name hides the library's.
marked traceMarker = traceMarker

-- Mistakes are held back.
wrong = undefinedName P.&& 'c'
