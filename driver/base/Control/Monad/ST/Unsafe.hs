-- | Effects in 'ST' that are put off.
module Control.Monad.ST.Unsafe (unsafeInterleaveST) where

import Skolem.Kernel (ST, stInterleave)

-- | Returns at once. The action runs when its result is first needed.
unsafeInterleaveST :: ST s a -> ST s a
unsafeInterleaveST action = stInterleave action
