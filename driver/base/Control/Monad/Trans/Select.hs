-- | Searches, which choose a value given a way to rank the choices.
module Control.Monad.Trans.Select (Select, select, runSelect, mapSelect, SelectT (..), runSelectT, mapSelectT, selectToContT) where

import Control.Monad.IO.Class
import Control.Monad.Trans.Class
import Control.Monad.Trans.Cont (ContT (..))
import Data.Coerce (coerce)
import Data.Functor.Identity (Identity (..))
import Skolem.Kernel (Alternative (..), MonadPlus (..), Type)

newtype SelectT r (m :: Type -> Type) a = SelectT ((a -> m r) -> m a)

type Select r = SelectT r Identity

select :: ((a -> r) -> a) -> Select r a
select = coerce

runSelect :: Select r a -> (a -> r) -> a
runSelect = coerce

mapSelect :: (a -> a) -> Select r a -> Select r a
mapSelect f = mapSelectT (fmap f)

runSelectT :: SelectT r m a -> (a -> m r) -> m a
runSelectT (SelectT search) = search

mapSelectT :: (m a -> m a) -> SelectT r m a -> SelectT r m a
mapSelectT f (SelectT search) = SelectT (f . search)

selectToContT :: Monad m => SelectT r m a -> ContT r m a
selectToContT (SelectT search) = ContT (\rank -> search rank >>= rank)

instance Functor m => Functor (SelectT r m) where
  fmap f (SelectT search) = SelectT (\rank -> f <$> search (rank . f))

instance Monad m => Applicative (SelectT r m) where
  pure x = lift (return x)
  left <*> right = left >>= \f -> fmap f right

-- A first choice ranks as the best that can follow it.
instance Monad m => Monad (SelectT r m) where
  SelectT search >>= next = SelectT $ \rank ->
    search (\x -> runContT (selectToContT (next x)) rank) >>= \chosen -> runSelectT (next chosen) rank

instance MonadFail m => MonadFail (SelectT r m) where
  fail message = lift (fail message)

instance MonadPlus m => Alternative (SelectT r m) where
  empty = lift mzero
  SelectT left <|> SelectT right = SelectT (liftA2 mplus left right)

instance MonadPlus m => MonadPlus (SelectT r m)

instance MonadTrans (SelectT r) where
  lift action = SelectT (\_ -> action)

instance MonadIO m => MonadIO (SelectT r m) where
  liftIO action = lift (liftIO action)
