-- | Requests for a collection. Nothing in a program can tell when one happens, so the machine keeps to its own times.
module System.Mem (performGC, performMajorGC, performBlockingMajorGC, performMinorGC) where

performGC, performMajorGC, performBlockingMajorGC, performMinorGC :: IO ()
performGC = return ()
performMajorGC = performGC
performBlockingMajorGC = performGC
performMinorGC = performGC
