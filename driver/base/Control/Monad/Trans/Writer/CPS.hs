{-# LANGUAGE DerivingStrategies #-}

-- | Computations that build an output. It is passed along and evaluated at each step, so no thunks pile up.
module Control.Monad.Trans.Writer.CPS
  ( Writer, writer, runWriter, execWriter, mapWriter, WriterT, writerT, runWriterT, execWriterT, mapWriterT
  , tell, listen, listens, pass, censor, liftCallCC, liftCatch
  ) where

import Control.Monad.Fix (MonadFix (..))
import Control.Monad.IO.Class
import Control.Monad.Signatures
import Control.Monad.Trans.Class
import Control.Monad.Trans.State.Strict (StateT (..))
import qualified Control.Monad.Trans.State.Strict as State
import Data.Functor.Identity (Identity (..))
import Skolem.Kernel (Alternative (..), MonadPlus (..))

-- | Its state is the output so far.
newtype WriterT w m a = WriterT {asState :: StateT w m a}

type Writer w = WriterT w Identity

runWriter :: Monoid w => Writer w a -> (a, w)
runWriter = runIdentity . runWriterT

execWriter :: Monoid w => Writer w a -> w
execWriter = snd . runWriter

mapWriter :: (Monoid w, Monoid w') => ((a, w) -> (b, w')) -> Writer w a -> Writer w' b
mapWriter f = mapWriterT (fmap f)

writerT :: (Functor m, Monoid w) => m (a, w) -> WriterT w m a
writerT action = WriterT (StateT (\earlier -> fmap (appendTo earlier) action))

appendTo :: Monoid w => w -> (a, w) -> (a, w)
appendTo earlier (x, later) = let !whole = earlier <> later in (x, whole)

runWriterT :: Monoid w => WriterT w m a -> m (a, w)
runWriterT action = runStateT (asState action) mempty

execWriterT :: (Monad m, Monoid w) => WriterT w m a -> m w
execWriterT action = State.execStateT (asState action) mempty

mapWriterT :: (Monad n, Monoid w, Monoid w') => (m (a, w) -> n (b, w')) -> WriterT w m a -> WriterT w' n b
mapWriterT f action = WriterT (StateT (\earlier -> f (runWriterT action) >>= \result -> return $! appendTo earlier result))

writer :: (Monoid w, Monad m) => (a, w) -> WriterT w m a
writer result = WriterT (StateT (\earlier -> return $! appendTo earlier result))

tell :: (Monoid w, Monad m) => w -> WriterT w m ()
tell output = writer ((), output)

listen :: (Monoid w, Monad m) => WriterT w m a -> WriterT w m (a, w)
listen = listens id

listens :: (Monoid w, Monad m) => (w -> b) -> WriterT w m a -> WriterT w m (a, b)
listens f = mapWriterT (fmap (\(x, output) -> ((x, f output), output)))

pass :: (Monoid w, Monoid w', Monad m) => WriterT w m (a, w -> w') -> WriterT w' m a
pass = mapWriterT (fmap (\((x, change), output) -> (x, change output)))

censor :: (Monoid w, Monad m) => (w -> w) -> WriterT w m a -> WriterT w m a
censor change = mapWriterT (fmap (fmap change))

liftCallCC :: CallCC m (a, w) (b, w) -> CallCC (WriterT w m) a b
liftCallCC capture body = WriterT (State.liftCallCC capture (\escape -> asState (body (WriterT . escape))))

liftCatch :: Catch e m (a, w) -> Catch e (WriterT w m) a
liftCatch recover action handler = WriterT (State.liftCatch recover (asState action) (asState . handler))

deriving newtype instance Functor m => Functor (WriterT w m)
deriving newtype instance Monad m => Applicative (WriterT w m)
deriving newtype instance Monad m => Monad (WriterT w m)
deriving newtype instance MonadFail m => MonadFail (WriterT w m)
deriving newtype instance MonadPlus m => Alternative (WriterT w m)
deriving newtype instance MonadPlus m => MonadPlus (WriterT w m)
deriving newtype instance MonadFix m => MonadFix (WriterT w m)
deriving newtype instance MonadIO m => MonadIO (WriterT w m)

instance MonadTrans (WriterT w) where
  lift = WriterT . lift
