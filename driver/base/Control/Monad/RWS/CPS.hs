-- | The class of monads with an environment, an output and a state, and the transformer that accumulates strictly.
module Control.Monad.RWS.CPS (module Control.Monad.RWS.Class, module Control.Monad.Trans.RWS.CPS, module Control.Monad.Trans) where

import Control.Monad.RWS.Class
import Control.Monad.Trans
import Control.Monad.Trans.RWS.CPS
  (RWS, RWST, evalRWS, evalRWST, execRWS, execRWST, mapRWS, mapRWST, runRWS, runRWST, rws, withRWS, withRWST)
