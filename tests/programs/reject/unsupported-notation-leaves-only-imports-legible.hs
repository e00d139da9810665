{-# LANGUAGE DataKinds, LinearTypes, QuasiQuotes #-}

module Example where

import Control.Concurrent.Chan (newChan)
import Text.Read

-- This is no type-level literal, and no use of `Text.Read.lift`.
pass :: a %1 -> a
pass x = x

floors = [plan|lift|]
