-- | Computations with an environment, an output and a state. The output is passed along and evaluated at each step.
module Control.Monad.Trans.RWS.CPS
  ( RWS, rws, runRWS, evalRWS, execRWS, mapRWS, withRWS, RWST, rwsT, runRWST, evalRWST, execRWST, mapRWST, withRWST
  , reader, ask, local, asks, writer, tell, listen, listens, pass, censor, state, get, put, modify, gets
  , liftCallCC, liftCallCC', liftCatch
  ) where

import Control.Monad.Fix (MonadFix (..))
import Control.Monad.IO.Class
import Control.Monad.Signatures
import Control.Monad.Trans.Class
import Data.Functor.Identity (Identity (..))
import Skolem.Kernel (Alternative (..), MonadPlus (..))

-- | It takes the output so far, and gives that with its own at the end.
newtype RWST r w s m a = RWST {continue :: r -> s -> w -> m (a, s, w)}

type RWS r w s = RWST r w s Identity

rws :: Monoid w => (r -> s -> (a, s, w)) -> RWS r w s a
rws f = rwsT (\environment before -> Identity (f environment before))

runRWS :: Monoid w => RWS r w s a -> r -> s -> (a, s, w)
runRWS action environment start = runIdentity (runRWST action environment start)

evalRWS :: Monoid w => RWS r w s a -> r -> s -> (a, w)
evalRWS action environment start = runIdentity (evalRWST action environment start)

execRWS :: Monoid w => RWS r w s a -> r -> s -> (s, w)
execRWS action environment start = runIdentity (execRWST action environment start)

mapRWS :: (Monoid w, Monoid w') => ((a, s, w) -> (b, s, w')) -> RWS r w s a -> RWS r w' s b
mapRWS f = mapRWST (fmap f)

withRWS :: (r' -> s -> (r, s)) -> RWS r w s a -> RWS r' w s a
withRWS = withRWST

rwsT :: (Functor m, Monoid w) => (r -> s -> m (a, s, w)) -> RWST r w s m a
rwsT f = RWST (\environment before earlier -> fmap (appendTo earlier) (f environment before))

appendTo :: Monoid w => w -> (a, s, w) -> (a, s, w)
appendTo earlier (x, after, later) = let !whole = earlier <> later in (x, after, whole)

runRWST :: Monoid w => RWST r w s m a -> r -> s -> m (a, s, w)
runRWST action environment start = continue action environment start mempty

evalRWST :: (Monad m, Monoid w) => RWST r w s m a -> r -> s -> m (a, w)
evalRWST action environment start = runRWST action environment start >>= \(x, _, output) -> return (x, output)

execRWST :: (Monad m, Monoid w) => RWST r w s m a -> r -> s -> m (s, w)
execRWST action environment start = runRWST action environment start >>= \(_, end, output) -> return (end, output)

mapRWST :: (Monad n, Monoid w, Monoid w') => (m (a, s, w) -> n (b, s, w')) -> RWST r w s m a -> RWST r w' s n b
mapRWST f action = RWST $ \environment before earlier ->
  f (runRWST action environment before) >>= \result -> return $! appendTo earlier result

withRWST :: (r' -> s -> (r, s)) -> RWST r w s m a -> RWST r' w s m a
withRWST change action = RWST (\environment before -> uncurry (continue action) (change environment before))

-- * The environment

ask :: Monad m => RWST r w s m r
ask = asks id

asks, reader :: Monad m => (r -> a) -> RWST r w s m a
asks f = RWST (\environment current output -> return (f environment, current, output))
reader = asks

local :: (r -> r) -> RWST r w s m a -> RWST r w s m a
local change action = RWST (continue action . change)

-- * The output

writer :: (Monoid w, Monad m) => (a, w) -> RWST r w s m a
writer (x, later) = RWST (\_ current earlier -> return $! appendTo earlier (x, current, later))

tell :: (Monoid w, Monad m) => w -> RWST r w s m ()
tell output = writer ((), output)

listen :: (Monoid w, Monad m) => RWST r w s m a -> RWST r w s m (a, w)
listen = listens id

listens :: (Monoid w, Monad m) => (w -> b) -> RWST r w s m a -> RWST r w s m (a, b)
listens f = mapRWST (fmap (\(x, after, output) -> ((x, f output), after, output)))

pass :: (Monoid w, Monoid w', Monad m) => RWST r w s m (a, w -> w') -> RWST r w' s m a
pass = mapRWST (fmap (\((x, change), after, output) -> (x, after, change output)))

censor :: (Monoid w, Monad m) => (w -> w) -> RWST r w s m a -> RWST r w s m a
censor change = mapRWST (fmap (fmap change))

-- * The state

state :: Monad m => (s -> (a, s)) -> RWST r w s m a
state f = RWST (\_ before output -> case f before of (x, after) -> return (x, after, output))

get :: Monad m => RWST r w s m s
get = gets id

gets :: Monad m => (s -> a) -> RWST r w s m a
gets f = state (\current -> (f current, current))

put :: Monad m => s -> RWST r w s m ()
put new = modify (\_ -> new)

modify :: Monad m => (s -> s) -> RWST r w s m ()
modify f = state (\old -> ((), f old))

-- * Other effects

-- | The first goes back to the state at the start when it escapes. The second keeps the latest.
liftCallCC, liftCallCC' :: CallCC m (a, s, w) (b, s, w) -> CallCC (RWST r w s m) a b
liftCallCC = escapingWith (\start _ -> start)
liftCallCC' = escapingWith (\_ latest -> latest)

escapingWith :: (s -> s -> s) -> CallCC m (a, s, w) (b, s, w) -> CallCC (RWST r w s m) a b
escapingWith choose capture body = RWST $ \environment start output -> capture $ \escape ->
  continue (body (\x -> RWST (\_ latest _ -> escape (x, choose start latest, output)))) environment start output

liftCatch :: Catch e m (a, s, w) -> Catch e (RWST r w s m) a
liftCatch recover action handler = RWST $ \environment start output ->
  recover (continue action environment start output) (\e -> continue (handler e) environment start output)

instance Functor m => Functor (RWST r w s m) where
  fmap f action = RWST $ \environment before earlier ->
    fmap (\(x, after, output) -> (f x, after, output)) (continue action environment before earlier)

instance Monad m => Applicative (RWST r w s m) where
  pure x = RWST (\_ current output -> return (x, current, output))
  left <*> right = left >>= \f -> fmap f right
  left *> right = left >>= \_ -> right

instance Monad m => Monad (RWST r w s m) where
  action >>= next = RWST $ \environment before earlier ->
    continue action environment before earlier >>= \(x, after, output) -> continue (next x) environment after output

instance MonadFail m => MonadFail (RWST r w s m) where
  fail message = RWST (\_ _ _ -> fail message)

instance MonadPlus m => Alternative (RWST r w s m) where
  empty = RWST (\_ _ _ -> mzero)
  RWST left <|> RWST right = RWST $ \environment before output ->
    mplus (left environment before output) (right environment before output)

instance MonadPlus m => MonadPlus (RWST r w s m)

instance MonadFix m => MonadFix (RWST r w s m) where
  mfix f = RWST (\environment before output -> mfix (\ ~(x, _, _) -> continue (f x) environment before output))

instance MonadTrans (RWST r w s) where
  lift action = RWST (\_ current output -> action >>= \x -> return (x, current, output))

instance MonadIO m => MonadIO (RWST r w s m) where
  liftIO action = lift (liftIO action)
