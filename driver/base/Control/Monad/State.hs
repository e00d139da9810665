-- | Computations that pass a state along, lazily.
module Control.Monad.State
  ( MonadState (..), modify, modify', gets, State, runState, evalState, execState, mapState, withState
  , StateT (..), evalStateT, execStateT, mapStateT, withStateT, MonadTrans (..), MonadIO (..)
  ) where

import Data.Functor.Identity (Identity (..))
import Skolem.Transformers

type State s = StateT s Identity

modify :: MonadState s m => (s -> s) -> m ()
modify f = state (\old -> ((), f old))

modify' :: MonadState s m => (s -> s) -> m ()
modify' f = get >>= \old -> put $! f old

gets :: MonadState s m => (s -> a) -> m a
gets f = get >>= \current -> return (f current)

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
evalStateT action start = runStateT action start >>= \result -> return (fst result)

execStateT :: Monad m => StateT s m a -> s -> m s
execStateT action start = runStateT action start >>= \result -> return (snd result)

withStateT :: (s -> s) -> StateT s m a -> StateT s m a
withStateT change action = StateT (\before -> runStateT action (change before))
