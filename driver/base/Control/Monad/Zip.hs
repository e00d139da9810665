{-# LANGUAGE DerivingStrategies #-}

-- | Monads whose values can be paired off. A parallel monad comprehension uses 'mzip'.
module Control.Monad.Zip (MonadZip (..)) where

import Data.Complex (Complex)
import Data.Functor.Identity (Identity)
import Data.List.NonEmpty (NonEmpty)
import qualified Data.List.NonEmpty as NonEmpty
import Data.Monoid (Alt (..), Dual, First, Last, Product, Sum)
import Data.Ord (Down)
import Data.Proxy (Proxy)
import Data.Tuple (Solo)

class Monad m => MonadZip m where
  {-# MINIMAL mzip | mzipWith #-}
  mzip :: m a -> m b -> m (a, b)
  mzipWith :: (a -> b -> c) -> m a -> m b -> m c
  munzip :: m (a, b) -> (m a, m b)

  mzip = mzipWith (,)
  mzipWith combine left right = uncurry combine <$> mzip left right
  munzip pairs = (fst <$> pairs, snd <$> pairs)

instance MonadZip [] where
  mzipWith = zipWith
  munzip = unzip

instance MonadZip NonEmpty where mzipWith = NonEmpty.zipWith

-- These hold at most one value at each place, so zipping is what their 'Applicative' does.
instance MonadZip Maybe where mzipWith = liftA2
instance MonadZip Identity where mzipWith = liftA2
instance MonadZip Solo where mzipWith = liftA2
instance MonadZip Proxy where mzipWith = liftA2
instance MonadZip Complex where mzipWith = liftA2
instance MonadZip Down where mzipWith = liftA2
instance MonadZip Dual where mzipWith = liftA2
instance MonadZip Sum where mzipWith = liftA2
instance MonadZip Product where mzipWith = liftA2
instance MonadZip First where mzipWith = liftA2
instance MonadZip Last where mzipWith = liftA2

deriving newtype instance MonadZip f => MonadZip (Alt f)
