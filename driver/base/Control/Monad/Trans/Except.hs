-- | Computations that may stop with an error.
module Control.Monad.Trans.Except
  ( Except, except, runExcept, mapExcept, withExcept, ExceptT (..), runExceptT, mapExceptT, withExceptT
  , throwE, catchE, handleE, tryE, finallyE, liftCallCC, liftListen, liftPass
  ) where

import Control.Monad.Fix (MonadFix (..))
import Control.Monad.IO.Class
import Control.Monad.Signatures
import Control.Monad.Trans.Class
import Control.Monad.Zip (MonadZip (..))
import Data.Functor.Classes
import Data.Functor.Contravariant (Contravariant (..))
import Data.Functor.Identity (Identity (..))
import Skolem.Kernel (Alternative (..), MonadPlus)
import Skolem.Layered

newtype ExceptT e m a = ExceptT (m (Either e a))
  deriving (Functor, Foldable, Traversable)

type Except e = ExceptT e Identity

except :: Monad m => Either e a -> ExceptT e m a
except outcome = ExceptT (return outcome)

runExcept :: Except e a -> Either e a
runExcept = runIdentity . runExceptT

mapExcept :: (Either e a -> Either e' b) -> Except e a -> Except e' b
mapExcept f = mapExceptT (fmap f)

withExcept :: (e -> e') -> Except e a -> Except e' a
withExcept = withExceptT

runExceptT :: ExceptT e m a -> m (Either e a)
runExceptT (ExceptT action) = action

mapExceptT :: (m (Either e a) -> n (Either e' b)) -> ExceptT e m a -> ExceptT e' n b
mapExceptT f (ExceptT action) = ExceptT (f action)

withExceptT :: Functor m => (e -> e') -> ExceptT e m a -> ExceptT e' m a
withExceptT change = mapExceptT (fmap (either (Left . change) Right))

-- | Goes on in one way after an error, and in another after a result.
branch :: Monad m => ExceptT e m a -> (e -> ExceptT e' m b) -> (a -> ExceptT e' m b) -> ExceptT e' m b
branch (ExceptT action) failed succeeded = ExceptT (action >>= runExceptT . either failed succeeded)

throwE :: Monad m => e -> ExceptT e m a
throwE e = except (Left e)

catchE :: Monad m => ExceptT e m a -> (e -> ExceptT e' m a) -> ExceptT e' m a
catchE action handler = branch action handler pure

handleE :: Monad m => (e -> ExceptT e' m a) -> ExceptT e m a -> ExceptT e' m a
handleE handler action = catchE action handler

tryE :: Monad m => ExceptT e m a -> ExceptT e m (Either e a)
tryE = lift . runExceptT

finallyE :: Monad m => ExceptT e m a -> ExceptT e m () -> ExceptT e m a
finallyE action cleanUp = tryE action >>= \outcome -> cleanUp >> except outcome

liftCallCC :: CallCC m (Either e a) (Either e b) -> CallCC (ExceptT e m) a b
liftCallCC capture body = ExceptT (capture (\escape -> runExceptT (body (ExceptT . escape . Right))))

liftListen :: Monad m => Listen w m (Either e a) -> Listen w (ExceptT e m) a
liftListen listen = mapExceptT (listenLayered listen)

liftPass :: Monad m => Pass w m (Either e a) -> Pass w (ExceptT e m) a
liftPass pass = mapExceptT (passLayered pass)

instance (Eq e, Eq1 m, Eq a) => Eq (ExceptT e m a) where (==) = eq1
instance (Ord e, Ord1 m, Ord a) => Ord (ExceptT e m a) where compare = compare1
instance (Show e, Show1 m, Show a) => Show (ExceptT e m a) where showsPrec = showsPrec1
instance (Read e, Read1 m, Read a) => Read (ExceptT e m a) where readsPrec = readsPrec1

instance (Eq e, Eq1 m) => Eq1 (ExceptT e m) where
  liftEq same (ExceptT x) (ExceptT y) = liftEq (liftEq same) x y

instance (Ord e, Ord1 m) => Ord1 (ExceptT e m) where
  liftCompare order (ExceptT x) (ExceptT y) = liftCompare (liftCompare order) x y

instance (Show e, Show1 m) => Show1 (ExceptT e m) where
  liftShowsPrec one list context (ExceptT action) = showsLayered "ExceptT" one list context action

instance (Read e, Read1 m) => Read1 (ExceptT e m) where
  liftReadPrec one list = ExceptT <$> readLayered "ExceptT" one list

instance Contravariant m => Contravariant (ExceptT e m) where
  contramap f = mapExceptT (contramap (fmap f))

instance Monad m => Applicative (ExceptT e m) where
  pure x = ExceptT (return (Right x))
  left <*> right = left >>= \f -> right >>= \x -> pure (f x)
  left *> right = left >>= \_ -> right

instance Monad m => Monad (ExceptT e m) where
  ExceptT action >>= next = ExceptT $ action >>= \outcome -> case outcome of
    Right x -> runExceptT (next x)
    Left e -> return (Left e)

instance MonadFail m => MonadFail (ExceptT e m) where
  fail message = ExceptT (fail message)

instance (Monad m, Monoid e) => Alternative (ExceptT e m) where
  empty = throwE mempty
  left <|> right = catchE left (\earlier -> withExceptT (earlier <>) right)

instance (Monad m, Monoid e) => MonadPlus (ExceptT e m)

instance MonadFix m => MonadFix (ExceptT e m) where
  mfix f = ExceptT (mfix (runExceptT . f . either (\_ -> unavailable) id))
    where
      unavailable = errorWithoutStackTrace "mfix (ExceptT): inner computation returned Left value"

instance MonadZip m => MonadZip (ExceptT e m) where
  mzipWith f (ExceptT left) (ExceptT right) = ExceptT (mzipWith (liftA2 f) left right)

instance MonadTrans (ExceptT e) where
  lift action = ExceptT (action >>= \x -> return (Right x))

instance MonadIO m => MonadIO (ExceptT e m) where
  liftIO action = lift (liftIO action)
