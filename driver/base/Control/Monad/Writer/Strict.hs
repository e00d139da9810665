-- | The class of monads with an output, and its strict transformer.
module Control.Monad.Writer.Strict
  ( module Control.Monad.Writer.Class, Writer, runWriter, execWriter, mapWriter
  , WriterT (..), execWriterT, mapWriterT, module Control.Monad.Trans
  ) where

import Control.Monad.Trans
import Control.Monad.Trans.Writer.Strict hiding (censor, listen, listens, pass, tell, writer)
import Control.Monad.Writer.Class
