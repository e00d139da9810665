-- | Effects in 'ST' that are put off, or that belong to another thread of state.
module Control.Monad.ST.Unsafe (unsafeInterleaveST, unsafeDupableInterleaveST, unsafeIOToST, unsafeSTToIO) where

import Skolem.Kernel (ST, ioToST, stInterleave, stToIO)
import Unsafe.Coerce (unsafeCoerce)

-- | Returns at once. The action runs when its result is first needed.
unsafeInterleaveST, unsafeDupableInterleaveST :: ST s a -> ST s a
unsafeInterleaveST action = stInterleave action
unsafeDupableInterleaveST action = stInterleave action

unsafeIOToST :: IO a -> ST s a
unsafeIOToST action = unsafeCoerce (ioToST action)

unsafeSTToIO :: ST s a -> IO a
unsafeSTToIO action = stToIO (unsafeCoerce action)
