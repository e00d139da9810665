-- | Computations that add to an output, and can read what it holds so far.
module Control.Monad.Trans.Accum
  ( Accum, accum, runAccum, execAccum, evalAccum, mapAccum, AccumT (..), runAccumT, execAccumT, evalAccumT, mapAccumT
  , look, looks, add, liftCallCC, liftCallCC', liftCatch, liftListen, liftPass
  , readerToAccumT, writerToAccumT, accumToStateT
  ) where

import Control.Monad.Fix (MonadFix (..))
import Control.Monad.IO.Class
import Control.Monad.Signatures
import Control.Monad.Trans.Class
import Control.Monad.Trans.Reader (ReaderT (..))
import Control.Monad.Trans.State.Lazy (StateT (..))
import qualified Control.Monad.Trans.State.Lazy as State
import Control.Monad.Trans.Writer.Lazy (WriterT (..))
import Data.Coerce (coerce)
import Data.Functor.Identity (Identity (..))
import Skolem.Kernel (Alternative (..), MonadPlus (..))

-- | It takes all that came before, and gives only what it adds.
newtype AccumT w m a = AccumT (w -> m (a, w))

type Accum w = AccumT w Identity

runAccum :: Accum w a -> w -> (a, w)
runAccum action = runIdentity . runAccumT action

execAccum :: Accum w a -> w -> w
execAccum action = snd . runAccum action

evalAccum :: Monoid w => Accum w a -> w -> a
evalAccum action = fst . runAccum action

mapAccum :: ((a, w) -> (b, w)) -> Accum w a -> Accum w b
mapAccum f = mapAccumT (fmap f)

runAccumT :: AccumT w m a -> w -> m (a, w)
runAccumT (AccumT action) = action

execAccumT :: Monad m => AccumT w m a -> w -> m w
execAccumT action start = snd <$> runAccumT action start

evalAccumT :: (Monad m, Monoid w) => AccumT w m a -> w -> m a
evalAccumT action start = fst <$> runAccumT action start

mapAccumT :: (m (a, w) -> n (b, w)) -> AccumT w m a -> AccumT w n b
mapAccumT f (AccumT action) = AccumT (f . action)

accum :: Monad m => (w -> (a, w)) -> AccumT w m a
accum f = AccumT (return . f)

look :: (Monoid w, Monad m) => AccumT w m w
look = looks id

looks :: (Monoid w, Monad m) => (w -> a) -> AccumT w m a
looks f = accum (\past -> (f past, mempty))

add :: Monad m => w -> AccumT w m ()
add more = accum (\_ -> ((), more))

-- The function inside has the type of a state's, and other effects pass through it in the same way.

liftCallCC, liftCallCC' :: forall m a w b. CallCC m (a, w) (b, w) -> CallCC (AccumT w m) a b
liftCallCC = coerce (State.liftCallCC @m @a @w @b)
liftCallCC' = coerce (State.liftCallCC' @m @a @w @b)

liftCatch :: forall e m a w. Catch e m (a, w) -> Catch e (AccumT w m) a
liftCatch = coerce (State.liftCatch @e @m @a @w)

liftListen :: forall m w a s. Monad m => Listen w m (a, s) -> Listen w (AccumT s m) a
liftListen = coerce (State.liftListen @m @w @a @s)

liftPass :: forall m w a s. Monad m => Pass w m (a, s) -> Pass w (AccumT s m) a
liftPass = coerce (State.liftPass @m @w @a @s)

readerToAccumT :: (Functor m, Monoid w) => ReaderT w m a -> AccumT w m a
readerToAccumT (ReaderT action) = AccumT (\past -> (,mempty) <$> action past)

writerToAccumT :: WriterT w m a -> AccumT w m a
writerToAccumT (WriterT action) = AccumT (\_ -> action)

accumToStateT :: (Functor m, Monoid s) => AccumT s m a -> StateT s m a
accumToStateT (AccumT action) = StateT (\past -> (\ ~(x, more) -> (x, past <> more)) <$> action past)

instance Functor m => Functor (AccumT w m) where
  fmap f = mapAccumT (fmap (\ ~(x, more) -> (f x, more)))

instance (Monoid w, Monad m) => Applicative (AccumT w m) where
  pure x = looks (\_ -> x)
  left <*> right = left >>= \f -> fmap f right

instance (Monoid w, Monad m) => Monad (AccumT w m) where
  AccumT action >>= next = AccumT $ \past -> do
    ~(x, earlier) <- action past
    ~(y, later) <- runAccumT (next x) (past <> earlier)
    return (y, earlier <> later)

instance (Monoid w, MonadFail m) => MonadFail (AccumT w m) where
  fail message = AccumT (\_ -> fail message)

instance (Monoid w, MonadPlus m) => Alternative (AccumT w m) where
  empty = AccumT (\_ -> mzero)
  AccumT left <|> AccumT right = AccumT (liftA2 mplus left right)

instance (Monoid w, MonadPlus m) => MonadPlus (AccumT w m)

instance (Monoid w, MonadFix m) => MonadFix (AccumT w m) where
  mfix f = AccumT (\past -> mfix (\result -> runAccumT (f (fst result)) past))

instance Monoid w => MonadTrans (AccumT w) where
  lift action = readerToAccumT (lift action)

instance (Monoid w, MonadIO m) => MonadIO (AccumT w m) where
  liftIO action = lift (liftIO action)
