{-# LANGUAGE MagicHash, PatternSynonyms #-}

-- | Actions in 'ST' as functions of their state.
module GHC.ST (ST (ST), STRep, runST, unsafeInterleaveST, unsafeDupableInterleaveST) where

import Control.Monad.ST (ST, runST)
import Control.Monad.ST.Unsafe
import Skolem.Unlifted.State (STRep, pattern ST)
