{-# LANGUAGE FunctionalDependencies, UndecidableInstances #-}

-- | Monads with an output.
module Control.Monad.Writer.Class (MonadWriter (..), listens, censor) where

import qualified Control.Monad.Trans.Accum as Accum
import Control.Monad.Trans.Class
import qualified Control.Monad.Trans.Except as Except
import qualified Control.Monad.Trans.Identity as Identity
import qualified Control.Monad.Trans.Maybe as Maybe
import qualified Control.Monad.Trans.RWS.CPS as CpsRWS
import qualified Control.Monad.Trans.RWS.Lazy as LazyRWS
import qualified Control.Monad.Trans.RWS.Strict as StrictRWS
import qualified Control.Monad.Trans.Reader as Reader
import qualified Control.Monad.Trans.State.Lazy as LazyState
import qualified Control.Monad.Trans.State.Strict as StrictState
import qualified Control.Monad.Trans.Writer.CPS as CpsWriter
import qualified Control.Monad.Trans.Writer.Lazy as LazyWriter
import qualified Control.Monad.Trans.Writer.Strict as StrictWriter

class (Monoid w, Monad m) => MonadWriter w m | m -> w where
  {-# MINIMAL (writer | tell), listen, pass #-}
  writer :: (a, w) -> m a
  tell :: w -> m ()
  listen :: m a -> m (a, w)
  pass :: m (a, w -> w) -> m a

  writer ~(x, output) = tell output >> return x
  tell output = writer ((), output)

listens :: MonadWriter w m => (w -> b) -> m a -> m (a, b)
listens f action = fmap (\ ~(x, output) -> (x, f output)) (listen action)

censor :: MonadWriter w m => (w -> w) -> m a -> m a
censor change action = pass (fmap (\x -> (x, change)) action)

instance Monoid w => MonadWriter w ((,) w) where
  writer ~(x, output) = (output, x)
  listen ~(output, x) = (output, (x, output))
  pass ~(output, (x, change)) = (change output, x)

instance (Monoid w, Monad m) => MonadWriter w (LazyWriter.WriterT w m) where
  writer = LazyWriter.writer
  listen = LazyWriter.listen
  pass = LazyWriter.pass

instance (Monoid w, Monad m) => MonadWriter w (StrictWriter.WriterT w m) where
  writer = StrictWriter.writer
  listen = StrictWriter.listen
  pass = StrictWriter.pass

instance (Monoid w, Monad m) => MonadWriter w (CpsWriter.WriterT w m) where
  writer = CpsWriter.writer
  listen = CpsWriter.listen
  pass = CpsWriter.pass

instance (Monoid w, Monad m) => MonadWriter w (LazyRWS.RWST r w s m) where
  writer = LazyRWS.writer
  listen = LazyRWS.listen
  pass = LazyRWS.pass

instance (Monoid w, Monad m) => MonadWriter w (StrictRWS.RWST r w s m) where
  writer = StrictRWS.writer
  listen = StrictRWS.listen
  pass = StrictRWS.pass

instance (Monoid w, Monad m) => MonadWriter w (CpsRWS.RWST r w s m) where
  writer = CpsRWS.writer
  listen = CpsRWS.listen
  pass = CpsRWS.pass

-- * Through other transformers

instance (Monoid w', MonadWriter w m) => MonadWriter w (Accum.AccumT w' m) where
  tell output = lift (tell output)
  listen = Accum.liftListen listen
  pass = Accum.liftPass pass

instance MonadWriter w m => MonadWriter w (Except.ExceptT e m) where
  tell output = lift (tell output)
  listen = Except.liftListen listen
  pass = Except.liftPass pass

instance MonadWriter w m => MonadWriter w (Maybe.MaybeT m) where
  tell output = lift (tell output)
  listen = Maybe.liftListen listen
  pass = Maybe.liftPass pass

instance MonadWriter w m => MonadWriter w (LazyState.StateT s m) where
  tell output = lift (tell output)
  listen = LazyState.liftListen listen
  pass = LazyState.liftPass pass

instance MonadWriter w m => MonadWriter w (StrictState.StateT s m) where
  tell output = lift (tell output)
  listen = StrictState.liftListen listen
  pass = StrictState.liftPass pass

instance MonadWriter w m => MonadWriter w (Identity.IdentityT m) where
  tell output = lift (tell output)
  listen = Identity.mapIdentityT listen
  pass = Identity.mapIdentityT pass

instance MonadWriter w m => MonadWriter w (Reader.ReaderT r m) where
  tell output = lift (tell output)
  listen = Reader.mapReaderT listen
  pass = Reader.mapReaderT pass
