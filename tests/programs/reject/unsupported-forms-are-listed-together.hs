{-# LANGUAGE NoListTuplePuns #-}

module Example where

import Control.Concurrent.STM (newTVarIO)
import Data.IORef (mkWeakIORef)
import GHC.Stack
import qualified Prelude as P

cleared = clearCCS

-- A local name hides the library's.
shown renderStack = renderStack

-- Mistakes are held back.
wrong = undefinedName P.&& 'c'
