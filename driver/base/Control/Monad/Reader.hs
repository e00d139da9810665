-- | Computations that read a shared environment.
module Control.Monad.Reader
  ( MonadReader (..), asks, Reader, runReader, mapReader, withReader
  , ReaderT (..), mapReaderT, withReaderT, MonadTrans (..), MonadIO (..)
  ) where

import Control.Monad.Reader.Class
import Control.Monad.Trans
import Control.Monad.Trans.Reader hiding (ask, asks, local, reader)
