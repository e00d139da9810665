-- | Computations that are given what comes after them.
module Control.Monad.Trans.Cont
  ( Cont, cont, runCont, evalCont, mapCont, withCont, reset, shift
  , ContT (..), evalContT, mapContT, withContT, callCC, resetT, shiftT, liftLocal
  ) where

import Control.Monad.IO.Class
import Control.Monad.Trans.Class
import Data.Coerce (coerce)
import Data.Functor.Identity (Identity (..))

newtype ContT r m a = ContT {runContT :: (a -> m r) -> m r}

type Cont r = ContT r Identity

cont :: ((a -> r) -> r) -> Cont r a
cont = coerce

runCont :: Cont r a -> (a -> r) -> r
runCont = coerce

evalCont :: Cont r r -> r
evalCont action = runCont action id

mapCont :: (r -> r) -> Cont r a -> Cont r a
mapCont f = mapContT (fmap f)

withCont :: ((b -> r) -> a -> r) -> Cont r a -> Cont r b
withCont change action = cont (\rest -> runCont action (change rest))

reset :: Cont r r -> Cont r' r
reset = resetT

shift :: ((a -> r) -> Cont r r) -> Cont r a
shift body = cont (\rest -> evalCont (body rest))

evalContT :: Monad m => ContT r m r -> m r
evalContT action = runContT action return

mapContT :: (m r -> m r) -> ContT r m a -> ContT r m a
mapContT f action = ContT (\rest -> f (runContT action rest))

withContT :: ((b -> m r) -> a -> m r) -> ContT r m a -> ContT r m b
withContT change action = ContT (\rest -> runContT action (change rest))

callCC :: ((a -> ContT r m b) -> ContT r m a) -> ContT r m a
callCC body = ContT (\rest -> let escape x = ContT (\_ -> rest x) in runContT (body escape) rest)

resetT :: Monad m => ContT r m r -> ContT r' m r
resetT action = lift (evalContT action)

shiftT :: Monad m => ((a -> m r) -> ContT r m r) -> ContT r m a
shiftT body = ContT (\rest -> evalContT (body rest))

-- | What comes after runs inside the changed environment, so it is given the old one again.
liftLocal :: Monad m => m r' -> ((r' -> r') -> m r -> m r) -> (r' -> r') -> ContT r m a -> ContT r m a
liftLocal ask local change action = lift ask >>= \outer ->
  mapContT (local change) (withContT (\rest x -> local (\_ -> outer) (rest x)) action)

instance Functor (ContT r m) where
  fmap f = withContT (. f)

instance Applicative (ContT r m) where
  pure x = ContT (\rest -> rest x)
  left <*> right = left >>= \f -> fmap f right
  left *> right = left >>= \_ -> right

instance Monad (ContT r m) where
  action >>= next = ContT (\rest -> runContT action (\x -> runContT (next x) rest))

instance MonadFail m => MonadFail (ContT r m) where
  fail message = ContT (\_ -> fail message)

instance MonadTrans (ContT r) where
  lift action = ContT (\rest -> action >>= rest)

instance MonadIO m => MonadIO (ContT r m) where
  liftIO action = lift (liftIO action)
