-- | Computations that pass a state along, lazily.
module Control.Monad.State (module Control.Monad.State.Lazy) where

import Control.Monad.State.Lazy
