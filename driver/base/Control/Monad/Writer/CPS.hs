-- | The class of monads with an output, and the transformer that accumulates it strictly.
module Control.Monad.Writer.CPS
  ( module Control.Monad.Writer.Class, Writer, runWriter, execWriter, mapWriter
  , WriterT, execWriterT, mapWriterT, module Control.Monad.Trans
  ) where

import Control.Monad.Trans
import Control.Monad.Trans.Writer.CPS hiding (censor, listen, listens, pass, tell, writer)
import Control.Monad.Writer.Class
