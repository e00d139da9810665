-- | The types of operations that a transformer lifts, other than by 'lift'.
module Control.Monad.Signatures (CallCC, Catch, Listen, Pass) where

import Data.Kind (Type)

type CallCC m (a :: Type) (b :: Type) = ((a -> m b) -> m a) -> m a

type Catch e m a = m a -> (e -> m a) -> m a

type Listen w m a = m a -> m (a, w)

type Pass w m a = m (a, w -> w) -> m a
