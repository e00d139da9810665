-- | The class of monads with a state, and its lazy transformer.
module Control.Monad.State.Lazy
  ( module Control.Monad.State.Class, State, runState, evalState, execState, mapState, withState
  , StateT (..), evalStateT, execStateT, mapStateT, withStateT, module Control.Monad.Trans
  ) where

import Control.Monad.State.Class
import Control.Monad.Trans
import Control.Monad.Trans.State.Lazy hiding (get, gets, modify, modify', put, state)
