-- | Computations that may stop with an error.
module Control.Monad.Except
  ( module Control.Monad.Error.Class
  , ExceptT (..), Except, runExceptT, mapExceptT, withExceptT, runExcept, mapExcept, withExcept
  ) where

import Control.Monad.Error.Class
import Control.Monad.Trans.Except
