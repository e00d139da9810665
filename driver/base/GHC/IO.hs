{-# LANGUAGE MagicHash, PatternSynonyms #-}

-- | Actions as functions of the state of the world, and the ways between 'IO' and 'ST'.
module GHC.IO
  ( IO (IO), unIO, FilePath, ioToST, stToIO, unsafeIOToST, unsafeSTToIO,
    unsafePerformIO, unsafeDupablePerformIO, unsafeInterleaveIO,
    bracket, catch, evaluate, finally, interruptible, mask, mask_, onException, throwIO,
    uninterruptibleMask, uninterruptibleMask_, MaskingState (..),
  )
where

import Control.Exception
import Control.Monad.ST.Unsafe (unsafeIOToST, unsafeSTToIO)
import Skolem.Kernel (ioToST, stToIO)
import Skolem.Unlifted.State (pattern IO, unIO)
import System.IO.Unsafe
