{-# LANGUAGE PatternSynonyms #-}

-- | The errors of input and output, with their kinds and their parts.
module GHC.IO.Exception
  ( IOException (IOError, ioe_handle, ioe_type, ioe_location, ioe_description, ioe_errno, ioe_filename)
  , IOError, ioError, ioException, userError, unsupportedOperation
  , IOErrorType
      ( AlreadyExists, NoSuchThing, ResourceBusy, ResourceExhausted, EOF, IllegalOperation, PermissionDenied, UserError
      , UnsatisfiedConstraints, SystemError, ProtocolError, OtherError, InvalidArgument, InappropriateType, HardwareFault
      , UnsupportedOperation, TimeExpired, ResourceVanished, Interrupted )
  , ExitCode (..), ArrayException (..), AssertionFailed (..), AsyncException (..), SomeAsyncException (..)
  , asyncExceptionToException, asyncExceptionFromException, stackOverflow, heapOverflow
  , AllocationLimitExceeded (..), BlockedIndefinitelyOnMVar (..), BlockedIndefinitelyOnSTM (..)
  , CompactionFailed (..), Deadlock (..), FixIOException (..)
  ) where

import Control.Exception.Base
import Skolem.IOErrorParts
import Skolem.Kernel (ExitCode (..), IOErrorType (..))

ioException :: IOException -> IO a
ioException = ioError

unsupportedOperation :: IOError
unsupportedOperation = IOError Nothing UnsupportedOperation "" "Operation is not supported" Nothing Nothing

stackOverflow, heapOverflow :: SomeException
stackOverflow = toException StackOverflow
heapOverflow = toException HeapOverflow
