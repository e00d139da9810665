module Example where

import Control.Monad.State
import Data.Bifunctor

twice :: (MonadTrans t, Monad m) => m a -> t m a
twice action = lift action >> lift action

increment :: Bifunctor p => p a Int -> p a Int
increment = fmap (+ 1)
