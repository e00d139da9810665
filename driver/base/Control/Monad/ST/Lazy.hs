-- | Mutable state whose effects happen only when a result depends on them.
module Control.Monad.ST.Lazy (ST, runST, fixST, strictToLazyST, lazyToStrictST, RealWorld, stToIO) where

import Control.Monad.Fix (MonadFix (..))
import Control.Monad.ST (RealWorld)
import qualified Control.Monad.ST as Strict
import Skolem.Kernel (stInterleave)

-- | Evaluating a @Done@ runs every effect up to its place.
data Done = Done

newtype ST s a = ST {after :: Done -> Strict.ST s (a, Done)}

runST :: (forall s. ST s a) -> a
runST action = fst (Strict.runST (after action Done))

fixST :: (a -> ST s a) -> ST s a
fixST f = ST (\earlier -> Strict.fixST (\outcome -> stInterleave (after (f (fst outcome)) earlier)))

strictToLazyST :: Strict.ST s a -> ST s a
strictToLazyST action = ST (\Done -> fmap (,Done) action)

lazyToStrictST :: ST s a -> Strict.ST s a
lazyToStrictST action = after action Done >>= \(x, Done) -> return x

stToIO :: ST RealWorld a -> IO a
stToIO = Strict.stToIO . lazyToStrictST

instance Functor (ST s) where
  fmap f action = action >>= \x -> pure (f x)

instance Applicative (ST s) where
  pure x = ST (\earlier -> return (x, earlier))
  left <*> right = left >>= \f -> fmap f right
  left *> right = left >>= \_ -> right

instance Monad (ST s) where
  action >>= next = ST $ \earlier -> do
    ~(x, between) <- stInterleave (return () >>= \() -> after action earlier)
    after (next x) between

instance MonadFix (ST s) where
  mfix = fixST
