-- | What a program raises when it reaches an error that a flag @-fdefer-...@ has put off.
module Skolem.Deferred (TypeError (..), deferredError) where

import Skolem.Kernel

newtype TypeError = TypeError String

instance Show TypeError where
  show (TypeError message) = message

instance Exception TypeError

deferredError :: String -> a
deferredError message = raiseException (TypeError message)
