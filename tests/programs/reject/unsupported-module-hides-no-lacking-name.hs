{-# LANGUAGE RecordWildCards #-}

module Example where

import Language.Haskell.TH.Syntax
import Distribution.Terminal (Settings (..))
import System.IO
import Text.Read (readMaybe)

-- `lift` is not imported from `Text.Read`, so it may be the missing module's.
quiet = lift (hGetBufSome stdin False)

-- The wildcard may bind `utf16`.
encoding Settings {..} = utf16
