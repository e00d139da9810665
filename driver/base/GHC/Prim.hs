{-# LANGUAGE DataKinds, MagicHash, UnboxedTuples #-}

-- | The unlifted types and their operations.
module GHC.Prim (module GHC.Prim, module Exported) where

import Skolem.Builtin as Exported (CONSTRAINT, RealWorld, TYPE, coerce)
import Skolem.Kernel as Exported (seq)
import Skolem.Unlifted as Exported
  ( Addr#, Char#, Double#, Float#, Int#, Int16#, Int32#, Int64#, Int8#, Proxy#, State#,
    Word#, Word16#, Word32#, Word64#, Word8#,
  )
import Skolem.Unlifted (Proxy# (..))
import Skolem.Unlifted.Arrays as Exported hiding
  ( Array# (..), ByteArray# (..), MutableArray# (..), MutableByteArray# (..), SmallArray# (..), SmallMutableArray# (..),
    bytesOf, fromBytes, indexBytes, readBytes, slice, writeBytes,
  )
import Skolem.Unlifted.Arrays as Exported
  (Array#, ByteArray#, MutableArray#, MutableByteArray#, SmallArray#, SmallMutableArray#)
import Skolem.Unlifted.Numbers as Exported hiding (highWord, overflows, truth)
import Skolem.Unlifted.Sized as Exported
import Skolem.Unlifted.State as Exported
  ( MutVar#, Weak#, catch#, deRefWeak#, finalizeWeak#, keepAlive#, mkWeak#, mkWeakNoFinalizer#, newMutVar#, raise#,
    raiseIO#, readMutVar#, realWorld#, seq#, touch#, writeMutVar#,
  )
import Skolem.Unlifted.Tags as Exported (tagToEnum#)

proxy# :: forall {k} (a :: k). Proxy# a
proxy# = MkProxy#

void# :: (# #)
void# = (# #)
