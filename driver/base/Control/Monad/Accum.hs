{-# LANGUAGE DerivingVia, FunctionalDependencies, UndecidableInstances #-}

-- | Monads with an output that can be read as it grows.
module Control.Monad.Accum (MonadAccum (..), LiftingAccum (..), looks) where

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

class (Monoid w, Monad m) => MonadAccum w m | m -> w where
  {-# MINIMAL accum | look, add #-}
  look :: m w
  add :: w -> m ()
  accum :: (w -> (a, w)) -> m a

  look = accum (\past -> (past, mempty))
  add more = accum (\_ -> ((), more))
  accum f = look >>= \past -> let (x, more) = f past in x <$ add more

looks :: forall a m w. MonadAccum w m => (w -> a) -> m a
looks f = fmap f look

instance Monoid w => MonadAccum w (Accum.AccumT w Identity) where
  accum = Accum.accum

-- | Gives any transformer its instance, by @deriving via@.
newtype LiftingAccum (t :: (Type -> Type) -> Type -> Type) m a = LiftingAccum (t m a)
  deriving newtype (Functor, Applicative, Monad)

instance (MonadTrans t, Monad (t m), MonadAccum w m) => MonadAccum w (LiftingAccum t m) where
  accum f = LiftingAccum (lift (accum f))

deriving via LiftingAccum (Cont.ContT r) m
  instance MonadAccum w m => MonadAccum w (Cont.ContT r m)
deriving via LiftingAccum (Except.ExceptT e) m
  instance MonadAccum w m => MonadAccum w (Except.ExceptT e m)
deriving via LiftingAccum Identity.IdentityT m
  instance MonadAccum w m => MonadAccum w (Identity.IdentityT m)
deriving via LiftingAccum Maybe.MaybeT m
  instance MonadAccum w m => MonadAccum w (Maybe.MaybeT m)
deriving via LiftingAccum (Reader.ReaderT r) m
  instance MonadAccum w m => MonadAccum w (Reader.ReaderT r m)
deriving via LiftingAccum (Select.SelectT r) m
  instance MonadAccum w m => MonadAccum w (Select.SelectT r m)
deriving via LiftingAccum (LazyState.StateT s) m
  instance MonadAccum w m => MonadAccum w (LazyState.StateT s m)
deriving via LiftingAccum (StrictState.StateT s) m
  instance MonadAccum w m => MonadAccum w (StrictState.StateT s m)
deriving via LiftingAccum (LazyWriter.WriterT w') m
  instance (Monoid w', MonadAccum w m) => MonadAccum w (LazyWriter.WriterT w' m)
deriving via LiftingAccum (StrictWriter.WriterT w') m
  instance (Monoid w', MonadAccum w m) => MonadAccum w (StrictWriter.WriterT w' m)
deriving via LiftingAccum (CpsWriter.WriterT w') m
  instance MonadAccum w m => MonadAccum w (CpsWriter.WriterT w' m)
deriving via LiftingAccum (LazyRWS.RWST r w' s) m
  instance (Monoid w', MonadAccum w m) => MonadAccum w (LazyRWS.RWST r w' s m)
deriving via LiftingAccum (StrictRWS.RWST r w' s) m
  instance (Monoid w', MonadAccum w m) => MonadAccum w (StrictRWS.RWST r w' s m)
deriving via LiftingAccum (CpsRWS.RWST r w' s) m
  instance MonadAccum w m => MonadAccum w (CpsRWS.RWST r w' s m)
