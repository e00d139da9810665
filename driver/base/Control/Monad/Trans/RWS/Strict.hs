-- | Computations with an environment, an output and a state. Each step runs before the next.
module Control.Monad.Trans.RWS.Strict
  ( RWS, rws, runRWS, evalRWS, execRWS, mapRWS, withRWS, RWST (..), evalRWST, execRWST, mapRWST, withRWST
  , reader, ask, local, asks, writer, tell, listen, listens, pass, censor, state, get, put, modify, gets
  , liftCallCC, liftCallCC', liftCatch
  ) where

import Control.Monad.Fix (MonadFix (..))
import Control.Monad.IO.Class
import Control.Monad.Signatures
import Control.Monad.Trans.Class
import Data.Functor.Contravariant (Contravariant (..))
import Data.Functor.Identity (Identity (..))
import Skolem.Kernel (Alternative (..), MonadPlus (..))

newtype RWST r w s m a = RWST {runRWST :: r -> s -> m (a, s, w)}

type RWS r w s = RWST r w s Identity

rws :: (r -> s -> (a, s, w)) -> RWS r w s a
rws f = RWST (\environment before -> Identity (f environment before))

runRWS :: RWS r w s a -> r -> s -> (a, s, w)
runRWS action environment start = runIdentity (runRWST action environment start)

evalRWS :: RWS r w s a -> r -> s -> (a, w)
evalRWS action environment start | (x, _, output) <- runRWS action environment start = (x, output)

execRWS :: RWS r w s a -> r -> s -> (s, w)
execRWS action environment start | (_, end, output) <- runRWS action environment start = (end, output)

mapRWS :: ((a, s, w) -> (b, s, w')) -> RWS r w s a -> RWS r w' s b
mapRWS f = mapRWST (fmap f)

withRWS :: (r' -> s -> (r, s)) -> RWS r w s a -> RWS r' w s a
withRWS = withRWST

evalRWST :: Monad m => RWST r w s m a -> r -> s -> m (a, w)
evalRWST action environment start = runRWST action environment start >>= \(x, _, output) -> return (x, output)

execRWST :: Monad m => RWST r w s m a -> r -> s -> m (s, w)
execRWST action environment start = runRWST action environment start >>= \(_, end, output) -> return (end, output)

mapRWST :: (m (a, s, w) -> n (b, s, w')) -> RWST r w s m a -> RWST r w' s n b
mapRWST f action = RWST (\environment before -> f (runRWST action environment before))

withRWST :: (r' -> s -> (r, s)) -> RWST r w s m a -> RWST r' w s m a
withRWST change action = RWST (\environment before -> uncurry (runRWST action) (change environment before))

-- * The environment

ask :: (Monoid w, Monad m) => RWST r w s m r
ask = asks id

asks, reader :: (Monoid w, Monad m) => (r -> a) -> RWST r w s m a
asks f = RWST (\environment current -> return (f environment, current, mempty))
reader = asks

local :: (r -> r) -> RWST r w s m a -> RWST r w s m a
local change action = RWST (runRWST action . change)

-- * The output

writer :: Monad m => (a, w) -> RWST r w s m a
writer (x, output) = RWST (\_ current -> return (x, current, output))

tell :: Monad m => w -> RWST r w s m ()
tell output = writer ((), output)

listen :: Monad m => RWST r w s m a -> RWST r w s m (a, w)
listen = listens id

listens :: Monad m => (w -> b) -> RWST r w s m a -> RWST r w s m (a, b)
listens f = revise (\(x, after, output) -> ((x, f output), after, output))

pass :: Monad m => RWST r w s m (a, w -> w) -> RWST r w s m a
pass = revise (\((x, change), after, output) -> (x, after, change output))

censor :: Monad m => (w -> w) -> RWST r w s m a -> RWST r w s m a
censor change = revise (\(x, after, output) -> (x, after, change output))

revise :: Monad m => ((a, s, w) -> (b, s, w)) -> RWST r w s m a -> RWST r w s m b
revise f = mapRWST (>>= \result -> return $! f result)

-- * The state

state :: (Monoid w, Monad m) => (s -> (a, s)) -> RWST r w s m a
state f = RWST (\_ before -> case f before of (x, after) -> return (x, after, mempty))

get :: (Monoid w, Monad m) => RWST r w s m s
get = state (\current -> (current, current))

gets :: (Monoid w, Monad m) => (s -> a) -> RWST r w s m a
gets f = state (\current -> (f current, current))

put :: (Monoid w, Monad m) => s -> RWST r w s m ()
put new = state (\_ -> ((), new))

modify :: (Monoid w, Monad m) => (s -> s) -> RWST r w s m ()
modify f = state (\old -> ((), f old))

-- * Other effects

-- | The first goes back to the state at the start when it escapes. The second keeps the latest.
liftCallCC, liftCallCC' :: Monoid w => CallCC m (a, s, w) (b, s, w) -> CallCC (RWST r w s m) a b
liftCallCC = escapingWith (\start _ -> start)
liftCallCC' = escapingWith (\_ latest -> latest)

escapingWith :: Monoid w => (s -> s -> s) -> CallCC m (a, s, w) (b, s, w) -> CallCC (RWST r w s m) a b
escapingWith choose capture body = RWST $ \environment start -> capture $ \escape ->
  runRWST (body (\x -> RWST (\_ latest -> escape (x, choose start latest, mempty)))) environment start

liftCatch :: Catch e m (a, s, w) -> Catch e (RWST r w s m) a
liftCatch recover action handler = RWST $ \environment start ->
  recover (runRWST action environment start) (\e -> runRWST (handler e) environment start)

instance Functor m => Functor (RWST r w s m) where
  fmap f = mapRWST (fmap (\(x, after, output) -> (f x, after, output)))

instance Contravariant m => Contravariant (RWST r w s m) where
  contramap f = mapRWST (contramap (\(x, after, output) -> (f x, after, output)))

instance (Monoid w, Monad m) => Applicative (RWST r w s m) where
  pure x = RWST (\_ current -> return (x, current, mempty))
  left <*> right = left >>= \f -> fmap f right

instance (Monoid w, Monad m) => Monad (RWST r w s m) where
  action >>= next = RWST $ \environment before -> do
    (x, between, earlier) <- runRWST action environment before
    (y, after, later) <- runRWST (next x) environment between
    return (y, after, earlier <> later)

instance (Monoid w, MonadFail m) => MonadFail (RWST r w s m) where
  fail message = RWST (\_ _ -> fail message)

instance (Monoid w, MonadPlus m) => Alternative (RWST r w s m) where
  empty = RWST (\_ _ -> mzero)
  RWST left <|> RWST right = RWST (\environment before -> mplus (left environment before) (right environment before))

instance (Monoid w, MonadPlus m) => MonadPlus (RWST r w s m)

instance (Monoid w, MonadFix m) => MonadFix (RWST r w s m) where
  mfix f = RWST (\environment before -> mfix (\result -> let (x, _, _) = result in runRWST (f x) environment before))

instance Monoid w => MonadTrans (RWST r w s) where
  lift action = RWST (\_ current -> action >>= \x -> return (x, current, mempty))

instance (Monoid w, MonadIO m) => MonadIO (RWST r w s m) where
  liftIO action = lift (liftIO action)
