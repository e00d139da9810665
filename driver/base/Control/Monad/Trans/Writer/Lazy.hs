{-# LANGUAGE UndecidableInstances #-}

-- | Computations that build an output. A step runs only when its result is needed.
module Control.Monad.Trans.Writer.Lazy
  ( Writer, writer, runWriter, execWriter, mapWriter, WriterT (..), execWriterT, mapWriterT
  , tell, listen, listens, pass, censor, liftCallCC, liftCatch
  ) where

import Control.Monad.Fix (MonadFix (..))
import Control.Monad.IO.Class
import Control.Monad.Signatures
import Control.Monad.Trans.Class
import Control.Monad.Zip (MonadZip (..))
import Data.Functor.Classes
import Data.Functor.Contravariant (Contravariant (..))
import Data.Functor.Identity (Identity (..))
import Skolem.Kernel (Alternative (..), MonadPlus (..), Read (..), bracketedList)
import Skolem.Wrapper (showsWrapper)

newtype WriterT w m a = WriterT {runWriterT :: m (a, w)}
  deriving (Foldable, Traversable)

type Writer w = WriterT w Identity

runWriter :: Writer w a -> (a, w)
runWriter action = runIdentity (runWriterT action)

execWriter :: Writer w a -> w
execWriter action = snd (runWriter action)

mapWriter :: ((a, w) -> (b, w')) -> Writer w a -> Writer w' b
mapWriter f = mapWriterT (fmap f)

execWriterT :: Monad m => WriterT w m a -> m w
execWriterT action = runWriterT action >>= \ ~(_, output) -> return output

mapWriterT :: (m (a, w) -> n (b, w')) -> WriterT w m a -> WriterT w' n b
mapWriterT f action = WriterT (f (runWriterT action))

writer :: Monad m => (a, w) -> WriterT w m a
writer result = WriterT (return result)

tell :: Monad m => w -> WriterT w m ()
tell output = writer ((), output)

listen :: Monad m => WriterT w m a -> WriterT w m (a, w)
listen = listens id

listens :: Monad m => (w -> b) -> WriterT w m a -> WriterT w m (a, b)
listens f = revise (\ ~(x, output) -> ((x, f output), output))

pass :: Monad m => WriterT w m (a, w -> w) -> WriterT w m a
pass = revise (\ ~((x, change), output) -> (x, change output))

censor :: Monad m => (w -> w) -> WriterT w m a -> WriterT w m a
censor change = revise (\ ~(x, output) -> (x, change output))

revise :: Monad m => ((a, w) -> (b, w)) -> WriterT w m a -> WriterT w m b
revise f (WriterT action) = WriterT (action >>= \result -> return $! f result)

liftCallCC :: Monoid w => CallCC m (a, w) (b, w) -> CallCC (WriterT w m) a b
liftCallCC capture body = WriterT (capture (\escape -> runWriterT (body (\x -> WriterT (escape (x, mempty))))))

liftCatch :: Catch e m (a, w) -> Catch e (WriterT w m) a
liftCatch recover (WriterT action) handler = WriterT (recover action (runWriterT . handler))

-- Core files name these three with these contexts, which GHC's imply.
deriving instance Eq (m (a, w)) => Eq (WriterT w m a)
deriving instance Ord (m (a, w)) => Ord (WriterT w m a)

instance Show (m (a, w)) => Show (WriterT w m a) where
  showsPrec context (WriterT action) = showsWrapper "WriterT" context action

instance (Read w, Read1 m, Read a) => Read (WriterT w m a) where readsPrec = readsPrec1

instance (Eq w, Eq1 m) => Eq1 (WriterT w m) where
  liftEq same (WriterT x) (WriterT y) = liftEq (liftEq2 same (==)) x y

instance (Ord w, Ord1 m) => Ord1 (WriterT w m) where
  liftCompare order (WriterT x) (WriterT y) = liftCompare (liftCompare2 order compare) x y

instance (Show w, Show1 m) => Show1 (WriterT w m) where
  liftShowsPrec one list context (WriterT action) = showsUnaryWith (liftShowsPrec pair pairs) "WriterT" context action
    where
      pair = liftShowsPrec2 one list showsPrec showList
      pairs = liftShowList2 one list showsPrec showList

instance (Read w, Read1 m) => Read1 (WriterT w m) where
  liftReadPrec one list = readData (readUnaryWith (liftReadPrec pair (bracketedList pair)) "WriterT" WriterT)
    where
      pair = liftReadPrec2 one list readPrec readListPrec

instance Functor m => Functor (WriterT w m) where
  fmap f = mapWriterT (fmap (\ ~(x, output) -> (f x, output)))

instance Contravariant m => Contravariant (WriterT w m) where
  contramap f = mapWriterT (contramap (\ ~(x, output) -> (f x, output)))

combine :: Monoid w => (a -> b -> c) -> (a, w) -> (b, w) -> (c, w)
combine f ~(x, earlier) ~(y, later) = (f x y, earlier <> later)

instance (Monoid w, Applicative m) => Applicative (WriterT w m) where
  pure x = WriterT (pure (x, mempty))
  WriterT left <*> WriterT right = WriterT (liftA2 (combine id) left right)

instance (Monoid w, Monad m) => Monad (WriterT w m) where
  WriterT action >>= next = WriterT $ do
    ~(x, earlier) <- action
    ~(y, later) <- runWriterT (next x)
    return (y, earlier <> later)

instance (Monoid w, MonadFail m) => MonadFail (WriterT w m) where
  fail message = WriterT (fail message)

instance (Monoid w, Alternative m) => Alternative (WriterT w m) where
  empty = WriterT empty
  WriterT left <|> WriterT right = WriterT (left <|> right)

instance (Monoid w, MonadPlus m) => MonadPlus (WriterT w m)

instance (Monoid w, MonadFix m) => MonadFix (WriterT w m) where
  mfix f = WriterT (mfix (\result -> runWriterT (f (fst result))))

instance (Monoid w, MonadZip m) => MonadZip (WriterT w m) where
  mzipWith f (WriterT left) (WriterT right) = WriterT (mzipWith (combine f) left right)

instance Monoid w => MonadTrans (WriterT w) where
  lift action = WriterT (action >>= \x -> return (x, mempty))

instance (Monoid w, MonadIO m) => MonadIO (WriterT w m) where
  liftIO action = lift (liftIO action)
