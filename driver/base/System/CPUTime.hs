-- | The time that the processor has spent on the program.
module System.CPUTime (getCPUTime, cpuTimePrecision) where

import Skolem.Kernel

-- | In picoseconds. It includes the time taken to compile the program.
getCPUTime :: IO Integer
getCPUTime = processTime >>= \microseconds ->
  if microseconds >= 0
    then return (toInteger microseconds * cpuTimePrecision)
    else ioError (IOError UnsupportedOperation "getCPUTime" "the system has no such clock" Nothing Nothing)

cpuTimePrecision :: Integer
cpuTimePrecision = 1000000
