-- | What a failed pattern in @do@ calls.
module Control.Monad.Fail (MonadFail (..)) where
