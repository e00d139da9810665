{-# LANGUAGE DerivingVia, FunctionalDependencies, UndecidableInstances #-}

-- | Monads that search for the value which ranks best.
module Control.Monad.Select (MonadSelect (..), LiftingSelect (..)) where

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
import Data.Functor.Identity (Identity)
import Data.Kind (Type)

class Monad m => MonadSelect r m | m -> r where
  select :: ((a -> r) -> a) -> m a

instance MonadSelect r (Select.SelectT r Identity) where
  select = Select.select

-- | Gives any transformer its instance, by @deriving via@.
newtype LiftingSelect (t :: (Type -> Type) -> Type -> Type) m a = LiftingSelect (t m a)
  deriving newtype (Functor, Applicative, Monad)

instance (MonadTrans t, MonadSelect r m, Monad (t m)) => MonadSelect r (LiftingSelect t m) where
  select search = LiftingSelect (lift (select search))

deriving via LiftingSelect (Accum.AccumT w) m
  instance (Monoid w, MonadSelect r m) => MonadSelect r (Accum.AccumT w m)
deriving via LiftingSelect (Cont.ContT r') m
  instance MonadSelect r m => MonadSelect r (Cont.ContT r' m)
deriving via LiftingSelect (Except.ExceptT e) m
  instance MonadSelect r m => MonadSelect r (Except.ExceptT e m)
deriving via LiftingSelect Identity.IdentityT m
  instance MonadSelect r m => MonadSelect r (Identity.IdentityT m)
deriving via LiftingSelect Maybe.MaybeT m
  instance MonadSelect r m => MonadSelect r (Maybe.MaybeT m)
deriving via LiftingSelect (Reader.ReaderT r') m
  instance MonadSelect r m => MonadSelect r (Reader.ReaderT r' m)
deriving via LiftingSelect (LazyState.StateT s) m
  instance MonadSelect r m => MonadSelect r (LazyState.StateT s m)
deriving via LiftingSelect (StrictState.StateT s) m
  instance MonadSelect r m => MonadSelect r (StrictState.StateT s m)
deriving via LiftingSelect (LazyWriter.WriterT w) m
  instance (Monoid w, MonadSelect r m) => MonadSelect r (LazyWriter.WriterT w m)
deriving via LiftingSelect (StrictWriter.WriterT w) m
  instance (Monoid w, MonadSelect r m) => MonadSelect r (StrictWriter.WriterT w m)
deriving via LiftingSelect (CpsWriter.WriterT w) m
  instance MonadSelect r m => MonadSelect r (CpsWriter.WriterT w m)
deriving via LiftingSelect (LazyRWS.RWST r' w s) m
  instance (Monoid w, MonadSelect r m) => MonadSelect r (LazyRWS.RWST r' w s m)
deriving via LiftingSelect (StrictRWS.RWST r' w s) m
  instance (Monoid w, MonadSelect r m) => MonadSelect r (StrictRWS.RWST r' w s m)
deriving via LiftingSelect (CpsRWS.RWST r' w s) m
  instance MonadSelect r m => MonadSelect r (CpsRWS.RWST r' w s m)
