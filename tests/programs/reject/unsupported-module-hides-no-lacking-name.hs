{-# LANGUAGE RecordWildCards #-}

module Example where

import Language.Haskell.TH.Syntax
import Distribution.Terminal (Settings (..))
import System.IO
import Text.Read (readMaybe)

-- `lift` is not imported from `Text.Read`, so it may be the missing module's.
quiet = lift (hSetEcho stdin False)

-- The wildcard may bind `latin1`.
encoding Settings {..} = latin1
