-- | Computations that build an output, lazily.
module Control.Monad.Writer
  ( MonadWriter (..), listens, censor, Writer, runWriter, execWriter, mapWriter
  , WriterT (..), execWriterT, mapWriterT, MonadTrans (..), MonadIO (..)
  ) where

import Data.Functor.Identity (Identity (..))
import Skolem.Transformers

type Writer w = WriterT w Identity

listens :: MonadWriter w m => (w -> b) -> m a -> m (a, b)
listens f action = fmap (\ ~(x, output) -> (x, f output)) (listen action)

censor :: MonadWriter w m => (w -> w) -> m a -> m a
censor change action = pass (fmap (\x -> (x, change)) action)

runWriter :: Writer w a -> (a, w)
runWriter action = runIdentity (runWriterT action)

execWriter :: Writer w a -> w
execWriter action = snd (runWriter action)

mapWriter :: ((a, w) -> (b, w')) -> Writer w a -> Writer w' b
mapWriter f = mapWriterT (fmap f)

execWriterT :: Monad m => WriterT w m a -> m w
execWriterT action = fmap snd (runWriterT action)
