{-# LANGUAGE FunctionalDependencies, QuantifiedConstraints, UndecidableInstances #-}

-- | The lazy state, reader and writer transformers, with their classes. They are in one module because
-- each class has an instance for each transformer.
module Skolem.Transformers (module Skolem.Transformers, MonadIO (..)) where

import Control.Applicative (Alternative (..))
import Control.Monad (MonadPlus (..))
import Control.Monad.Fix (MonadFix (..))
import Control.Monad.IO.Class
import Data.Kind (Type)
import Skolem.Wrapper (showsWrapper)

class (forall m. Monad m => Monad (t m)) => MonadTrans (t :: (Type -> Type) -> Type -> Type) where
  lift :: Monad m => m a -> t m a

class Monad m => MonadState s m | m -> s where
  get :: m s
  put :: s -> m ()
  state :: (s -> (a, s)) -> m a

  get = state (\current -> (current, current))
  put new = state (\_ -> ((), new))
  state f = get >>= \old -> let (x, new) = f old in put new >> return x

class Monad m => MonadReader r m | m -> r where
  ask :: m r
  local :: (r -> r) -> m a -> m a
  reader :: (r -> a) -> m a

  ask = reader id
  reader f = ask >>= \environment -> return (f environment)

instance MonadReader r ((->) r) where
  ask = id
  local change f = f . change
  reader f = f

class (Monoid w, Monad m) => MonadWriter w m | m -> w where
  writer :: (a, w) -> m a
  tell :: w -> m ()
  listen :: m a -> m (a, w)
  pass :: m (a, w -> w) -> m a

  writer ~(x, output) = tell output >> return x
  tell output = writer ((), output)

instance Monoid w => MonadWriter w ((,) w) where
  writer ~(x, output) = (output, x)
  listen ~(output, x) = (output, (x, output))
  pass ~(output, (x, change)) = (change output, x)

-- * State

newtype StateT s m a = StateT {runStateT :: s -> m (a, s)}

mapStateT :: (m (a, s) -> n (b, s)) -> StateT s m a -> StateT s n b
mapStateT f action = StateT (\before -> f (runStateT action before))

instance Functor m => Functor (StateT s m) where
  fmap f = mapStateT (fmap (\ ~(x, after) -> (f x, after)))

instance Monad m => Applicative (StateT s m) where
  pure x = StateT (\current -> return (x, current))
  left <*> right = left >>= \f -> right >>= \x -> pure (f x)
  left *> right = left >>= \_ -> right

instance Monad m => Monad (StateT s m) where
  action >>= next = StateT (\before -> runStateT action before >>= \ ~(x, after) -> runStateT (next x) after)

instance MonadFail m => MonadFail (StateT s m) where
  fail message = StateT (\_ -> fail message)

instance MonadPlus m => Alternative (StateT s m) where
  empty = StateT (\_ -> mzero)
  StateT left <|> StateT right = StateT (\before -> mplus (left before) (right before))

instance MonadPlus m => MonadPlus (StateT s m)

instance MonadFix m => MonadFix (StateT s m) where
  mfix f = StateT (\before -> mfix (\result -> runStateT (f (fst result)) before))

instance MonadTrans (StateT s) where
  lift action = StateT (\current -> action >>= \x -> return (x, current))

instance MonadIO m => MonadIO (StateT s m) where
  liftIO action = lift (liftIO action)

instance Monad m => MonadState s (StateT s m) where
  state f = StateT (\before -> return (f before))

instance MonadReader r m => MonadReader r (StateT s m) where
  ask = lift ask
  local change = mapStateT (local change)

instance MonadWriter w m => MonadWriter w (StateT s m) where
  tell output = lift (tell output)
  listen = mapStateT (\action -> fmap (\ ~((x, after), output) -> ((x, output), after)) (listen action))
  pass = mapStateT (\action -> pass (fmap (\ ~((x, change), after) -> ((x, after), change)) action))

-- * Reader

newtype ReaderT r (m :: Type -> Type) a = ReaderT {runReaderT :: r -> m a}

mapReaderT :: (m a -> n b) -> ReaderT r m a -> ReaderT r n b
mapReaderT f action = ReaderT (\environment -> f (runReaderT action environment))

withReaderT :: (r' -> r) -> ReaderT r m a -> ReaderT r' m a
withReaderT change action = ReaderT (\environment -> runReaderT action (change environment))

instance Functor m => Functor (ReaderT r m) where
  fmap f = mapReaderT (fmap f)

instance Applicative m => Applicative (ReaderT r m) where
  pure x = ReaderT (\_ -> pure x)
  ReaderT left <*> ReaderT right = ReaderT (\environment -> left environment <*> right environment)
  ReaderT left *> ReaderT right = ReaderT (\environment -> left environment *> right environment)

instance Monad m => Monad (ReaderT r m) where
  ReaderT action >>= next = ReaderT (\environment -> action environment >>= \x -> runReaderT (next x) environment)

instance MonadFail m => MonadFail (ReaderT r m) where
  fail message = lift (fail message)

instance Alternative m => Alternative (ReaderT r m) where
  empty = ReaderT (\_ -> empty)
  ReaderT left <|> ReaderT right = ReaderT (\environment -> left environment <|> right environment)

instance MonadPlus m => MonadPlus (ReaderT r m)

instance MonadFix m => MonadFix (ReaderT r m) where
  mfix f = ReaderT (\environment -> mfix (\x -> runReaderT (f x) environment))

instance MonadTrans (ReaderT r) where
  lift action = ReaderT (\_ -> action)

instance MonadIO m => MonadIO (ReaderT r m) where
  liftIO action = lift (liftIO action)

instance Monad m => MonadReader r (ReaderT r m) where
  ask = ReaderT return
  local = withReaderT

instance MonadState s m => MonadState s (ReaderT r m) where
  get = lift get
  put new = lift (put new)
  state f = lift (state f)

instance MonadWriter w m => MonadWriter w (ReaderT r m) where
  tell output = lift (tell output)
  listen = mapReaderT listen
  pass = mapReaderT pass

-- * Writer

newtype WriterT w m a = WriterT {runWriterT :: m (a, w)}
  deriving (Foldable, Traversable)

mapWriterT :: (m (a, w) -> n (b, w')) -> WriterT w m a -> WriterT w' n b
mapWriterT f action = WriterT (f (runWriterT action))

deriving instance Eq (m (a, w)) => Eq (WriterT w m a)
deriving instance Ord (m (a, w)) => Ord (WriterT w m a)

instance Show (m (a, w)) => Show (WriterT w m a) where
  showsPrec context (WriterT action) = showsWrapper "WriterT" context action

instance Functor m => Functor (WriterT w m) where
  fmap f = mapWriterT (fmap (\ ~(x, output) -> (f x, output)))

instance (Monoid w, Applicative m) => Applicative (WriterT w m) where
  pure x = WriterT (pure (x, mempty))
  WriterT left <*> WriterT right = WriterT (liftA2 (\ ~(f, earlier) ~(x, later) -> (f x, earlier <> later)) left right)

instance (Monoid w, Monad m) => Monad (WriterT w m) where
  WriterT action >>= next = WriterT $ do
    ~(x, earlier) <- action
    ~(y, later) <- runWriterT (next x)
    return (y, earlier <> later)

instance (Monoid w, MonadFail m) => MonadFail (WriterT w m) where
  fail message = WriterT (fail message)

instance (Monoid w, Alternative m) => Alternative (WriterT w m) where
  empty = WriterT empty
  WriterT left <|> WriterT right = WriterT (left <|> right)

instance (Monoid w, MonadPlus m) => MonadPlus (WriterT w m)

instance (Monoid w, MonadFix m) => MonadFix (WriterT w m) where
  mfix f = WriterT (mfix (\result -> runWriterT (f (fst result))))

instance Monoid w => MonadTrans (WriterT w) where
  lift action = WriterT (action >>= \x -> return (x, mempty))

instance (Monoid w, MonadIO m) => MonadIO (WriterT w m) where
  liftIO action = lift (liftIO action)

instance (Monoid w, Monad m) => MonadWriter w (WriterT w m) where
  writer result = WriterT (return result)
  listen = mapWriterT (fmap (\ ~(x, output) -> ((x, output), output)))
  pass = mapWriterT (fmap (\ ~((x, change), output) -> (x, change output)))

instance (Monoid w, MonadState s m) => MonadState s (WriterT w m) where
  get = lift get
  put new = lift (put new)
  state f = lift (state f)

instance (Monoid w, MonadReader r m) => MonadReader r (WriterT w m) where
  ask = lift ask
  local change = mapWriterT (local change)
