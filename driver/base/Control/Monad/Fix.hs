{-# LANGUAGE DerivingStrategies #-}

-- | Monads in which an action can use its own result.
module Control.Monad.Fix (MonadFix (..), fix) where

import Control.Monad.ST (ST, fixST, stToIO)
import Data.Complex (Complex (..), imagPart, realPart)
import Data.Function (fix)
import Data.Functor.Identity (Identity (..))
import Data.Monoid (Alt (..), Ap (..), Dual (..), First (..), Last (..), Product (..), Sum (..))
import Data.Ord (Down (..))
import qualified Data.Semigroup as Semigroup
import Data.Tuple (Solo (..), getSolo)
import Skolem.Kernel (NonEmpty (..), ioToST)

class Monad m => MonadFix m where
  mfix :: (a -> m a) -> m a

instance MonadFix Maybe where
  mfix f = fix (\result -> f (maybe (errorWithoutStackTrace "mfix Maybe: Nothing") id result))

instance MonadFix (Either e) where
  mfix f = fix (\result -> f (either (\_ -> errorWithoutStackTrace "mfix Either: Left") id result))

-- Each element is the fixed point of the function that picks its position.
instance MonadFix [] where
  mfix f = from 0
    where
      from position = case fix (\rest -> drop position (f (head rest))) of
        [] -> []
        x : _ -> x : from (position + 1)

instance MonadFix NonEmpty where
  mfix f = fix (\x -> let y :| _ = f x in y) :| mfix (\x -> let _ :| ys = f x in ys)

instance MonadFix ((->) r) where
  mfix f r = fix (\x -> f x r)

instance Monoid a => MonadFix ((,) a) where
  mfix f = fix (\result -> f (snd result))

instance MonadFix (ST s) where
  mfix = fixST

instance MonadFix IO where
  mfix f = stToIO (fixST (\x -> ioToST (f x)))

instance MonadFix Identity where
  mfix f = fix (f . runIdentity)

instance MonadFix Dual where
  mfix f = fix (f . getDual)

instance MonadFix Sum where
  mfix f = fix (f . getSum)

instance MonadFix Product where
  mfix f = fix (f . getProduct)

deriving newtype instance MonadFix First
deriving newtype instance MonadFix Last
deriving newtype instance MonadFix f => MonadFix (Alt f)
deriving newtype instance MonadFix f => MonadFix (Ap f)

instance MonadFix Down where
  mfix f = fix (f . getDown)

instance MonadFix Semigroup.Min where
  mfix f = fix (f . Semigroup.getMin)

instance MonadFix Semigroup.Max where
  mfix f = fix (f . Semigroup.getMax)

instance MonadFix Semigroup.First where
  mfix f = fix (f . Semigroup.getFirst)

instance MonadFix Semigroup.Last where
  mfix f = fix (f . Semigroup.getLast)

instance MonadFix Solo where
  mfix f = MkSolo (fix (getSolo . f))

instance MonadFix Complex where
  mfix f = fix (realPart . f) :+ fix (imagPart . f)
