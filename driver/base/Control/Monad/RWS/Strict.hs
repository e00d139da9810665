-- | The class of monads with an environment, an output and a state, and its strict transformer.
module Control.Monad.RWS.Strict
  ( module Control.Monad.RWS.Class, module Control.Monad.Trans.RWS.Strict, module Control.Monad.Trans
  ) where

import Control.Monad.RWS.Class
import Control.Monad.Trans
import Control.Monad.Trans.RWS.Strict
  (RWS, RWST (..), evalRWS, evalRWST, execRWS, execRWST, mapRWS, mapRWST, runRWS, rws, withRWS, withRWST)
