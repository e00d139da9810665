-- | Most of "Control.Exception", and the failure of 'System.IO.fixIO'.
module Control.Exception.Base (module Control.Exception, FixIOException (..)) where

import Control.Exception hiding (Handler (..), allowInterrupt, catches, interruptible)
import Skolem.RuntimeExceptions (FixIOException (..))
