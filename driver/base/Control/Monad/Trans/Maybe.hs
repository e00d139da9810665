-- | Computations that may stop without a result.
module Control.Monad.Trans.Maybe
  ( MaybeT (..), mapMaybeT, hoistMaybe, maybeToExceptT, exceptToMaybeT, liftCallCC, liftCatch, liftListen, liftPass
  ) where

import Control.Monad.Fix (MonadFix (..))
import Control.Monad.IO.Class
import Control.Monad.Signatures
import Control.Monad.Trans.Class
import Control.Monad.Trans.Except (ExceptT (..))
import Control.Monad.Zip (MonadZip (..))
import Data.Functor.Classes
import Data.Functor.Contravariant (Contravariant (..))
import Skolem.Kernel (Alternative (..), MonadPlus)
import Skolem.Layered

newtype MaybeT m a = MaybeT {runMaybeT :: m (Maybe a)}
  deriving (Functor, Foldable, Traversable)

mapMaybeT :: (m (Maybe a) -> n (Maybe b)) -> MaybeT m a -> MaybeT n b
mapMaybeT f (MaybeT action) = MaybeT (f action)

hoistMaybe :: Applicative m => Maybe b -> MaybeT m b
hoistMaybe outcome = MaybeT (pure outcome)

maybeToExceptT :: Functor m => e -> MaybeT m a -> ExceptT e m a
maybeToExceptT e (MaybeT action) = ExceptT (maybe (Left e) Right <$> action)

exceptToMaybeT :: Functor m => ExceptT e m a -> MaybeT m a
exceptToMaybeT (ExceptT action) = MaybeT (either (\_ -> Nothing) Just <$> action)

liftCallCC :: CallCC m (Maybe a) (Maybe b) -> CallCC (MaybeT m) a b
liftCallCC capture body = MaybeT (capture (\escape -> runMaybeT (body (MaybeT . escape . Just))))

liftCatch :: Catch e m (Maybe a) -> Catch e (MaybeT m) a
liftCatch recover (MaybeT action) handler = MaybeT (recover action (runMaybeT . handler))

liftListen :: Monad m => Listen w m (Maybe a) -> Listen w (MaybeT m) a
liftListen listen = mapMaybeT (listenLayered listen)

liftPass :: Monad m => Pass w m (Maybe a) -> Pass w (MaybeT m) a
liftPass pass = mapMaybeT (passLayered pass)

instance (Eq1 m, Eq a) => Eq (MaybeT m a) where (==) = eq1
instance (Ord1 m, Ord a) => Ord (MaybeT m a) where compare = compare1
instance (Show1 m, Show a) => Show (MaybeT m a) where showsPrec = showsPrec1
instance (Read1 m, Read a) => Read (MaybeT m a) where readsPrec = readsPrec1

instance Eq1 m => Eq1 (MaybeT m) where
  liftEq same (MaybeT x) (MaybeT y) = liftEq (liftEq same) x y

instance Ord1 m => Ord1 (MaybeT m) where
  liftCompare order (MaybeT x) (MaybeT y) = liftCompare (liftCompare order) x y

instance Show1 m => Show1 (MaybeT m) where
  liftShowsPrec one list context (MaybeT action) = showsLayered "MaybeT" one list context action

instance Read1 m => Read1 (MaybeT m) where
  liftReadPrec one list = MaybeT <$> readLayered "MaybeT" one list

instance Contravariant m => Contravariant (MaybeT m) where
  contramap f = mapMaybeT (contramap (fmap f))

instance Monad m => Applicative (MaybeT m) where
  pure x = MaybeT (return (Just x))
  left <*> right = left >>= \f -> right >>= \x -> pure (f x)
  left *> right = left >>= \_ -> right

instance Monad m => Monad (MaybeT m) where
  MaybeT action >>= next = MaybeT (action >>= maybe (return Nothing) (runMaybeT . next))

instance Monad m => MonadFail (MaybeT m) where
  fail _ = empty

instance Monad m => Alternative (MaybeT m) where
  empty = MaybeT (return Nothing)
  MaybeT left <|> MaybeT right = MaybeT (left >>= maybe right (return . Just))

instance Monad m => MonadPlus (MaybeT m)

instance MonadFix m => MonadFix (MaybeT m) where
  mfix f = MaybeT (mfix (runMaybeT . f . maybe unavailable id))
    where
      unavailable = errorWithoutStackTrace "mfix (MaybeT): inner computation returned Nothing"

instance MonadZip m => MonadZip (MaybeT m) where
  mzipWith f (MaybeT left) (MaybeT right) = MaybeT (mzipWith (liftA2 f) left right)

instance MonadTrans MaybeT where
  lift action = MaybeT (action >>= \x -> return (Just x))

instance MonadIO m => MonadIO (MaybeT m) where
  liftIO action = lift (liftIO action)
