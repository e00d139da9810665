{-# LANGUAGE MagicHash #-}

-- | What guides GHC's optimiser, and the tags of constructors.
module GHC.Magic (inline, noinline, lazy, oneShot, runRW#, DataToTag (..)) where

import GHC.Exts
