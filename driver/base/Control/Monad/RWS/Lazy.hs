-- | The class of monads with an environment, an output and a state, and its lazy transformer.
module Control.Monad.RWS.Lazy
  ( module Control.Monad.RWS.Class, module Control.Monad.Trans.RWS.Lazy, module Control.Monad.Trans
  ) where

import Control.Monad.RWS.Class
import Control.Monad.Trans
import Control.Monad.Trans.RWS.Lazy
  (RWS, RWST (..), evalRWS, evalRWST, execRWS, execRWST, mapRWS, mapRWST, runRWS, rws, withRWS, withRWST)
