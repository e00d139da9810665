-- | The class of monads with an output, and its lazy transformer.
module Control.Monad.Writer.Lazy
  ( module Control.Monad.Writer.Class, Writer, runWriter, execWriter, mapWriter
  , WriterT (..), execWriterT, mapWriterT, module Control.Monad.Trans
  ) where

import Control.Monad.Trans
import Control.Monad.Trans.Writer.Lazy hiding (censor, listen, listens, pass, tell, writer)
import Control.Monad.Writer.Class
