-- | Computations that pass a state along. Each step runs before the next.
module Control.Monad.Trans.State.Strict
  ( State, state, runState, evalState, execState, mapState, withState
  , StateT (..), evalStateT, execStateT, mapStateT, withStateT
  , get, put, modify, modify', modifyM, gets
  , liftCallCC, liftCallCC', liftCatch, liftListen, liftPass
  ) where

import Control.Monad.Fix (MonadFix (..))
import Control.Monad.IO.Class
import Control.Monad.Signatures
import Control.Monad.Trans.Class
import Data.Functor.Contravariant (Contravariant (..))
import Data.Functor.Identity (Identity (..))
import Skolem.Kernel (Alternative (..), MonadPlus (..))

newtype StateT s m a = StateT {runStateT :: s -> m (a, s)}

type State s = StateT s Identity

runState :: State s a -> s -> (a, s)
runState action start = runIdentity (runStateT action start)

evalState :: State s a -> s -> a
evalState action start = fst (runState action start)

execState :: State s a -> s -> s
execState action start = snd (runState action start)

mapState :: ((a, s) -> (b, s)) -> State s a -> State s b
mapState f = mapStateT (fmap f)

withState :: (s -> s) -> State s a -> State s a
withState = withStateT

evalStateT :: Monad m => StateT s m a -> s -> m a
evalStateT action start = runStateT action start >>= \(x, _) -> return x

execStateT :: Monad m => StateT s m a -> s -> m s
execStateT action start = runStateT action start >>= \(_, end) -> return end

mapStateT :: (m (a, s) -> n (b, s)) -> StateT s m a -> StateT s n b
mapStateT f action = StateT (\before -> f (runStateT action before))

withStateT :: (s -> s) -> StateT s m a -> StateT s m a
withStateT change action = StateT (\before -> runStateT action (change before))

state :: Monad m => (s -> (a, s)) -> StateT s m a
state f = StateT (\before -> return (f before))

get :: Monad m => StateT s m s
get = StateT (\current -> return (current, current))

gets :: Monad m => (s -> a) -> StateT s m a
gets f = StateT (\current -> return (f current, current))

put :: Monad m => s -> StateT s m ()
put new = StateT (\_ -> return ((), new))

modify, modify' :: Monad m => (s -> s) -> StateT s m ()
modify f = StateT (\old -> return ((), f old))
modify' f = StateT (\old -> let !new = f old in return ((), new))

modifyM :: Monad m => (s -> m s) -> StateT s m ()
modifyM f = StateT (\old -> f old >>= \new -> return ((), new))

-- | The first goes back to the state at the start when it escapes. The second keeps the latest.
liftCallCC, liftCallCC' :: CallCC m (a, s) (b, s) -> CallCC (StateT s m) a b
liftCallCC = escapingWith (\start _ -> start)
liftCallCC' = escapingWith (\_ latest -> latest)

escapingWith :: (s -> s -> s) -> CallCC m (a, s) (b, s) -> CallCC (StateT s m) a b
escapingWith choose capture body = StateT $ \start -> capture $ \escape ->
  runStateT (body (\x -> StateT (\latest -> escape (x, choose start latest)))) start

liftCatch :: Catch e m (a, s) -> Catch e (StateT s m) a
liftCatch recover action handler = StateT (\start -> recover (runStateT action start) (\e -> runStateT (handler e) start))

liftListen :: Monad m => Listen w m (a, s) -> Listen w (StateT s m) a
liftListen listen = mapStateT (\action -> fmap (\((x, after), output) -> ((x, output), after)) (listen action))

liftPass :: Monad m => Pass w m (a, s) -> Pass w (StateT s m) a
liftPass pass = mapStateT (\action -> pass (fmap (\((x, change), after) -> ((x, after), change)) action))

instance Functor m => Functor (StateT s m) where
  fmap f = mapStateT (fmap (\(x, after) -> (f x, after)))

instance Contravariant m => Contravariant (StateT s m) where
  contramap f = mapStateT (contramap (\(x, after) -> (f x, after)))

instance Monad m => Applicative (StateT s m) where
  pure x = StateT (\current -> return (x, current))
  left <*> right = left >>= \f -> right >>= \x -> pure (f x)
  left *> right = left >>= \_ -> right

instance Monad m => Monad (StateT s m) where
  action >>= next = StateT (\before -> runStateT action before >>= \(x, after) -> runStateT (next x) after)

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
