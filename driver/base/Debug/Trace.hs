-- | Messages on standard error from pure code.
module Debug.Trace
  ( trace, traceId, traceShow, traceShowId, traceWith, traceShowWith, traceStack, traceIO, traceM, traceShowM
  , traceEvent, traceEventWith, traceEventIO, traceMarker, traceMarkerIO, flushEventLog, putTraceMsg
  ) where

import Skolem.Kernel (putMessage, performIO)

-- | Evaluates the whole message first, so that a trace inside it gets a line of its own.
traceIO :: String -> IO ()
traceIO message = foldr seq (putMessage (message ++ "\n")) message

trace :: String -> a -> a
trace message x = case performIO (traceIO message) of () -> x

traceId :: String -> String
traceId message = trace message message

traceShow :: Show a => a -> b -> b
traceShow shown x = trace (show shown) x

traceShowId :: Show a => a -> a
traceShowId x = trace (show x) x

traceWith :: (a -> String) -> a -> a
traceWith describe x = trace (describe x) x

traceShowWith :: Show b => (a -> b) -> a -> a
traceShowWith describe x = trace (show (describe x)) x

-- | The same as 'trace', as it is in GHC without profiling.
traceStack :: String -> a -> a
traceStack = trace

traceM :: Applicative f => String -> f ()
traceM message = trace message (pure ())

traceShowM :: (Show a, Applicative f) => a -> f ()
traceShowM shown = traceM (show shown)

putTraceMsg :: String -> IO ()
putTraceMsg = traceIO

-- These write to the event log. There is none, as in GHC unless one is asked for.

traceEvent, traceMarker :: String -> a -> a
traceEvent _ x = x
traceMarker = traceEvent

traceEventWith :: (a -> String) -> a -> a
traceEventWith describe x = traceEvent (describe x) x

traceEventIO, traceMarkerIO :: String -> IO ()
traceEventIO _ = return ()
traceMarkerIO = traceEventIO

flushEventLog :: IO ()
flushEventLog = return ()
