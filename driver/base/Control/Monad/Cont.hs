-- | Computations that can take hold of what comes after them.
module Control.Monad.Cont
  ( MonadCont (..), label, label_, Cont, cont, runCont, evalCont, mapCont, withCont
  , ContT (..), evalContT, mapContT, withContT
  ) where

import Control.Monad.Cont.Class
import Control.Monad.Trans.Cont hiding (callCC)
