{-# LANGUAGE FunctionalDependencies, UndecidableInstances #-}

-- | Monads in which an error can be raised and handled.
module Control.Monad.Error.Class
  ( MonadError (..), liftEither, tryError, withError, handleError, mapError, modifyError
  ) where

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
import Skolem.Kernel (IOException, catchIOError)

class Monad m => MonadError e m | m -> e where
  throwError :: e -> m a
  catchError :: m a -> (e -> m a) -> m a

liftEither :: MonadError e m => Either e a -> m a
liftEither (Left e) = throwError e
liftEither (Right x) = return x

tryError :: MonadError e m => m a -> m (Either e a)
tryError action = handleError (return . Left) (fmap Right action)

handleError :: MonadError e m => (e -> m a) -> m a -> m a
handleError handler action = catchError action handler

withError :: MonadError e m => (e -> e) -> m a -> m a
withError change = handleError (throwError . change)

mapError :: (MonadError e m, MonadError e' n) => (m (Either e a) -> n (Either e' b)) -> m a -> n b
mapError f action = liftEither =<< f (tryError action)

modifyError :: MonadError e' m => (e -> e') -> Except.ExceptT e m a -> m a
modifyError change action = liftEither =<< Except.runExceptT (Except.withExceptT change action)

instance MonadError IOException IO where
  throwError = ioError
  catchError = catchIOError

instance MonadError () Maybe where
  throwError () = Nothing
  catchError outcome handler = maybe (handler ()) Just outcome

instance MonadError e (Either e) where
  throwError = Left
  catchError outcome handler = either handler Right outcome

instance Monad m => MonadError e (Except.ExceptT e m) where
  throwError = Except.throwE
  catchError = Except.catchE

-- * Through other transformers

instance (Monoid w, MonadError e m) => MonadError e (Accum.AccumT w m) where
  throwError e = lift (throwError e)
  catchError = Accum.liftCatch catchError

instance MonadError e m => MonadError e (Identity.IdentityT m) where
  throwError e = lift (throwError e)
  catchError = Identity.liftCatch catchError

instance MonadError e m => MonadError e (Maybe.MaybeT m) where
  throwError e = lift (throwError e)
  catchError = Maybe.liftCatch catchError

instance MonadError e m => MonadError e (Reader.ReaderT r m) where
  throwError e = lift (throwError e)
  catchError = Reader.liftCatch catchError

instance MonadError e m => MonadError e (LazyState.StateT s m) where
  throwError e = lift (throwError e)
  catchError = LazyState.liftCatch catchError

instance MonadError e m => MonadError e (StrictState.StateT s m) where
  throwError e = lift (throwError e)
  catchError = StrictState.liftCatch catchError

instance (Monoid w, MonadError e m) => MonadError e (LazyWriter.WriterT w m) where
  throwError e = lift (throwError e)
  catchError = LazyWriter.liftCatch catchError

instance (Monoid w, MonadError e m) => MonadError e (StrictWriter.WriterT w m) where
  throwError e = lift (throwError e)
  catchError = StrictWriter.liftCatch catchError

instance (Monoid w, MonadError e m) => MonadError e (CpsWriter.WriterT w m) where
  throwError e = lift (throwError e)
  catchError = CpsWriter.liftCatch catchError

instance (Monoid w, MonadError e m) => MonadError e (LazyRWS.RWST r w s m) where
  throwError e = lift (throwError e)
  catchError = LazyRWS.liftCatch catchError

instance (Monoid w, MonadError e m) => MonadError e (StrictRWS.RWST r w s m) where
  throwError e = lift (throwError e)
  catchError = StrictRWS.liftCatch catchError

instance (Monoid w, MonadError e m) => MonadError e (CpsRWS.RWST r w s m) where
  throwError e = lift (throwError e)
  catchError = CpsRWS.liftCatch catchError
