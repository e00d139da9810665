{-# LANGUAGE QuantifiedConstraints #-}

-- | Types that add an effect to a monad.
module Control.Monad.Trans.Class (MonadTrans (..)) where

import Data.Kind (Type)

class (forall m. Monad m => Monad (t m)) => MonadTrans (t :: (Type -> Type) -> Type -> Type) where
  lift :: Monad m => m a -> t m a
