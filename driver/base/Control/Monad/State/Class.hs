{-# LANGUAGE FunctionalDependencies, UndecidableInstances #-}

-- | Monads with a state.
module Control.Monad.State.Class (MonadState (..), modify, modify', gets) where

import qualified Control.Monad.Trans.Accum as Accum
import Control.Monad.Trans.Class
import qualified Control.Monad.Trans.Cont as Cont
import qualified Control.Monad.Trans.Except as Except
import qualified Control.Monad.Trans.Identity as Identity
import qualified Control.Monad.Trans.Maybe as Maybe
import qualified Control.Monad.Trans.RWS.CPS as CpsRWS
import qualified Control.Monad.Trans.RWS.Lazy as LazyRWS
import qualified Control.Monad.Trans.RWS.Strict as StrictRWS
import qualified Control.Monad.Trans.Reader as Reader
import qualified Control.Monad.Trans.Select as Select
import qualified Control.Monad.Trans.State.Lazy as LazyState
import qualified Control.Monad.Trans.State.Strict as StrictState
import qualified Control.Monad.Trans.Writer.CPS as CpsWriter
import qualified Control.Monad.Trans.Writer.Lazy as LazyWriter
import qualified Control.Monad.Trans.Writer.Strict as StrictWriter

class Monad m => MonadState s m | m -> s where
  {-# MINIMAL state | get, put #-}
  get :: m s
  put :: s -> m ()
  state :: (s -> (a, s)) -> m a

  get = state (\current -> (current, current))
  put new = state (\_ -> ((), new))
  state f = get >>= \old -> let (x, new) = f old in put new >> return x

modify :: MonadState s m => (s -> s) -> m ()
modify f = state (\old -> ((), f old))

modify' :: MonadState s m => (s -> s) -> m ()
modify' f = get >>= \old -> put $! f old

gets :: MonadState s m => (s -> a) -> m a
gets f = get >>= \current -> return (f current)

instance Monad m => MonadState s (LazyState.StateT s m) where
  get = LazyState.get
  put = LazyState.put
  state = LazyState.state

instance Monad m => MonadState s (StrictState.StateT s m) where
  get = StrictState.get
  put = StrictState.put
  state = StrictState.state

instance (Monoid w, Monad m) => MonadState s (LazyRWS.RWST r w s m) where
  get = LazyRWS.get
  put = LazyRWS.put
  state = LazyRWS.state

instance (Monoid w, Monad m) => MonadState s (StrictRWS.RWST r w s m) where
  get = StrictRWS.get
  put = StrictRWS.put
  state = StrictRWS.state

instance (Monoid w, Monad m) => MonadState s (CpsRWS.RWST r w s m) where
  get = CpsRWS.get
  put = CpsRWS.put
  state = CpsRWS.state

-- * Through other transformers

instance (Monoid w, MonadState s m) => MonadState s (Accum.AccumT w m) where
  get = lift get
  put new = lift (put new)
  state f = lift (state f)

instance MonadState s m => MonadState s (Cont.ContT r m) where
  get = lift get
  put new = lift (put new)
  state f = lift (state f)

instance MonadState s m => MonadState s (Except.ExceptT e m) where
  get = lift get
  put new = lift (put new)
  state f = lift (state f)

instance MonadState s m => MonadState s (Identity.IdentityT m) where
  get = lift get
  put new = lift (put new)
  state f = lift (state f)

instance MonadState s m => MonadState s (Maybe.MaybeT m) where
  get = lift get
  put new = lift (put new)
  state f = lift (state f)

instance MonadState s m => MonadState s (Reader.ReaderT r m) where
  get = lift get
  put new = lift (put new)
  state f = lift (state f)

instance MonadState s m => MonadState s (Select.SelectT r m) where
  get = lift get
  put new = lift (put new)
  state f = lift (state f)

instance (Monoid w, MonadState s m) => MonadState s (LazyWriter.WriterT w m) where
  get = lift get
  put new = lift (put new)
  state f = lift (state f)

instance (Monoid w, MonadState s m) => MonadState s (StrictWriter.WriterT w m) where
  get = lift get
  put new = lift (put new)
  state f = lift (state f)

instance (Monoid w, MonadState s m) => MonadState s (CpsWriter.WriterT w m) where
  get = lift get
  put new = lift (put new)
  state f = lift (state f)
