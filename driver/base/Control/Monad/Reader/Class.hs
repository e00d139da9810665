{-# LANGUAGE FunctionalDependencies, UndecidableInstances #-}

-- | Monads with an environment.
module Control.Monad.Reader.Class (MonadReader (..), asks) where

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

class Monad m => MonadReader r m | m -> r where
  {-# MINIMAL (ask | reader), local #-}
  ask :: m r
  local :: (r -> r) -> m a -> m a
  reader :: (r -> a) -> m a

  ask = reader id
  reader f = ask >>= \environment -> return (f environment)

asks :: MonadReader r m => (r -> a) -> m a
asks = reader

instance MonadReader r ((->) r) where
  ask = id
  local change f = f . change
  reader f = f

instance Monad m => MonadReader r (Reader.ReaderT r m) where
  ask = Reader.ask
  local = Reader.local
  reader = Reader.reader

instance (Monoid w, Monad m) => MonadReader r (LazyRWS.RWST r w s m) where
  ask = LazyRWS.ask
  local = LazyRWS.local
  reader = LazyRWS.reader

instance (Monoid w, Monad m) => MonadReader r (StrictRWS.RWST r w s m) where
  ask = StrictRWS.ask
  local = StrictRWS.local
  reader = StrictRWS.reader

instance (Monoid w, Monad m) => MonadReader r (CpsRWS.RWST r w s m) where
  ask = CpsRWS.ask
  local = CpsRWS.local
  reader = CpsRWS.reader

-- * Through other transformers

instance (Monoid w, MonadReader r m) => MonadReader r (Accum.AccumT w m) where
  ask = lift ask
  local change = Accum.mapAccumT (local change)

instance MonadReader r m => MonadReader r (Except.ExceptT e m) where
  ask = lift ask
  local change = Except.mapExceptT (local change)

instance MonadReader r m => MonadReader r (Identity.IdentityT m) where
  ask = lift ask
  local change = Identity.mapIdentityT (local change)

instance MonadReader r m => MonadReader r (Maybe.MaybeT m) where
  ask = lift ask
  local change = Maybe.mapMaybeT (local change)

instance MonadReader r m => MonadReader r (LazyState.StateT s m) where
  ask = lift ask
  local change = LazyState.mapStateT (local change)

instance MonadReader r m => MonadReader r (StrictState.StateT s m) where
  ask = lift ask
  local change = StrictState.mapStateT (local change)

instance (Monoid w, MonadReader r m) => MonadReader r (LazyWriter.WriterT w m) where
  ask = lift ask
  local change = LazyWriter.mapWriterT (local change)

instance (Monoid w, MonadReader r m) => MonadReader r (StrictWriter.WriterT w m) where
  ask = lift ask
  local change = StrictWriter.mapWriterT (local change)

instance (Monoid w, MonadReader r m) => MonadReader r (CpsWriter.WriterT w m) where
  ask = lift ask
  local change = CpsWriter.mapWriterT (local change)

instance MonadReader r m => MonadReader r (Cont.ContT r' m) where
  ask = lift ask
  local = Cont.liftLocal ask local

-- The ranking belongs to the caller, so it keeps the old environment.
instance MonadReader r m => MonadReader r (Select.SelectT r' m) where
  ask = lift ask
  local change (Select.SelectT search) = Select.SelectT $ \rank ->
    ask >>= \outer -> local change (search (local (\_ -> outer) . rank))
