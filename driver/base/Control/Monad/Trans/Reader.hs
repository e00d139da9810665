-- | Computations that read a shared environment.
module Control.Monad.Trans.Reader
  ( Reader, reader, runReader, mapReader, withReader, ReaderT (..), mapReaderT, withReaderT
  , ask, local, asks, liftCallCC, liftCatch
  ) where

import Control.Monad.Fix (MonadFix (..))
import Control.Monad.IO.Class
import Control.Monad.Signatures
import Control.Monad.Trans.Class
import Control.Monad.Zip (MonadZip (..))
import Data.Functor.Contravariant (Contravariant (..))
import Data.Functor.Identity (Identity (..))
import Skolem.Kernel (Alternative (..), MonadPlus (..), Type)

newtype ReaderT r (m :: Type -> Type) a = ReaderT {runReaderT :: r -> m a}

type Reader r = ReaderT r Identity

runReader :: Reader r a -> r -> a
runReader action environment = runIdentity (runReaderT action environment)

mapReader :: (a -> b) -> Reader r a -> Reader r b
mapReader = fmap

withReader :: (r' -> r) -> Reader r a -> Reader r' a
withReader = withReaderT

mapReaderT :: (m a -> n b) -> ReaderT r m a -> ReaderT r n b
mapReaderT f action = ReaderT (\environment -> f (runReaderT action environment))

withReaderT :: (r' -> r) -> ReaderT r m a -> ReaderT r' m a
withReaderT change action = ReaderT (\environment -> runReaderT action (change environment))

ask :: Monad m => ReaderT r m r
ask = ReaderT return

asks, reader :: Monad m => (r -> a) -> ReaderT r m a
asks f = ReaderT (\environment -> return (f environment))
reader = asks

local :: (r -> r) -> ReaderT r m a -> ReaderT r m a
local = withReaderT

liftCallCC :: CallCC m a b -> CallCC (ReaderT r m) a b
liftCallCC capture body = ReaderT $ \environment -> capture $ \escape ->
  runReaderT (body (\x -> ReaderT (\_ -> escape x))) environment

liftCatch :: Catch e m a -> Catch e (ReaderT r m) a
liftCatch recover action handler = ReaderT $ \environment ->
  recover (runReaderT action environment) (\e -> runReaderT (handler e) environment)

sideBySide :: (m a -> m b -> m c) -> ReaderT r m a -> ReaderT r m b -> ReaderT r m c
sideBySide f (ReaderT left) (ReaderT right) = ReaderT (\environment -> f (left environment) (right environment))

instance Functor m => Functor (ReaderT r m) where
  fmap f = mapReaderT (fmap f)

instance Contravariant m => Contravariant (ReaderT r m) where
  contramap f = mapReaderT (contramap f)

instance Applicative m => Applicative (ReaderT r m) where
  pure x = ReaderT (\_ -> pure x)
  ReaderT left <*> ReaderT right = ReaderT (\environment -> left environment <*> right environment)
  ReaderT left *> ReaderT right = ReaderT (\environment -> left environment *> right environment)
  (<*) = sideBySide (<*)

instance Monad m => Monad (ReaderT r m) where
  ReaderT action >>= next = ReaderT (\environment -> action environment >>= \x -> runReaderT (next x) environment)

instance MonadFail m => MonadFail (ReaderT r m) where
  fail message = lift (fail message)

instance Alternative m => Alternative (ReaderT r m) where
  empty = ReaderT (\_ -> empty)
  (<|>) = sideBySide (<|>)

instance MonadPlus m => MonadPlus (ReaderT r m) where
  mzero = lift mzero
  mplus = sideBySide mplus

instance MonadFix m => MonadFix (ReaderT r m) where
  mfix f = ReaderT (\environment -> mfix (\x -> runReaderT (f x) environment))

instance MonadZip m => MonadZip (ReaderT r m) where
  mzipWith f = sideBySide (mzipWith f)

instance MonadTrans (ReaderT r) where
  lift action = ReaderT (\_ -> action)

instance MonadIO m => MonadIO (ReaderT r m) where
  liftIO action = lift (liftIO action)
