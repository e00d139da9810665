-- | What the Haskell that skolem emits needs in order to define Core's primitives.
--
-- 'unsafePerformIO' asks for a Typeable result, which rules out a polymorphic reference.
module GHC.IO (IO, ioToST, stToIO, unsafePerformIO, unsafeInterleaveIO) where

import Skolem.Kernel (ioToST, stToIO, unsafeInterleaveIO, unsafePerformIO)
