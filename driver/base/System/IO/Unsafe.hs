{-# LANGUAGE GADTs #-}

-- | Actions that run when a value is needed.
module System.IO.Unsafe (unsafePerformIO, unsafeDupablePerformIO, unsafeInterleaveIO, unsafeFixIO) where

import Skolem.Kernel (performIO, unsafeInterleaveIO)
import System.IO (fixIO)
import Unsafe.Coerce (unsafeCoerce)

data Hidden = forall a. Hidden a

-- | It can make one reference that holds every type, and so has to rest on the unsafe axiom.
unsafePerformIO :: IO a -> a
unsafePerformIO action = case performIO (fmap Hidden action) of Hidden x -> unsafeCoerce x

-- | With one thread, no action is run twice.
unsafeDupablePerformIO :: IO a -> a
unsafeDupablePerformIO action = unsafePerformIO action

unsafeFixIO :: (a -> IO a) -> IO a
unsafeFixIO f = fixIO f
