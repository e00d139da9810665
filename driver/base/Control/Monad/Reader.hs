-- | Computations that read a shared environment.
module Control.Monad.Reader
  ( MonadReader (..), asks, Reader, runReader, mapReader, withReader
  , ReaderT (..), mapReaderT, withReaderT, MonadTrans (..), MonadIO (..)
  ) where

import Data.Functor.Identity (Identity (..))
import Skolem.Transformers

type Reader r = ReaderT r Identity

asks :: MonadReader r m => (r -> a) -> m a
asks = reader

runReader :: Reader r a -> r -> a
runReader action environment = runIdentity (runReaderT action environment)

mapReader :: (a -> b) -> Reader r a -> Reader r b
mapReader = fmap

withReader :: (r' -> r) -> Reader r a -> Reader r' a
withReader = withReaderT
