-- | What the Haskell that skolem emits needs in order to define Core's primitives.
--
-- 'unsafePerformIO' asks for a Typeable result, which rules out a polymorphic reference.
module GHC.IO (IO, ioToST, stToIO, unsafePerformIO, unsafeInterleaveIO) where

import Skolem.Kernel (Typeable, ioToST, performIO, stToIO, unsafeInterleaveIO)

unsafePerformIO :: Typeable a => IO a -> a
unsafePerformIO action = performIO action
