{-# LANGUAGE MagicHash #-}

-- | What guides GHC's optimiser.
module GHC.Magic (inline, noinline, lazy, oneShot, runRW#) where

import GHC.Exts
