{-# LANGUAGE ImplicitParams #-}

-- | The calls that have led to a function whose type asks for them.
module GHC.Stack
  ( CallStack, HasCallStack, callStack, emptyCallStack, freezeCallStack, fromCallSiteList, getCallStack,
    popCallStack, prettyCallStack, pushCallStack, withFrozenCallStack,
    SrcLoc (..), prettySrcLoc,
    currentCallStack, whoCreated,
  )
where

import Skolem.Kernel

-- | Without the call of 'callStack' itself.
callStack :: HasCallStack => CallStack
callStack = popCallStack ?callStack

-- | Nothing can be pushed on to the result, or popped off it.
freezeCallStack :: CallStack -> CallStack
freezeCallStack stack = FreezeCallStack stack

fromCallSiteList :: [([Char], SrcLoc)] -> CallStack
fromCallSiteList calls = foldr pushCallStack emptyCallStack calls

popCallStack :: CallStack -> CallStack
popCallStack (PushCallStack _ _ stack) = stack
popCallStack stack = stack

withFrozenCallStack :: HasCallStack => (HasCallStack => a) -> a
withFrozenCallStack x = let ?callStack = freezeCallStack (popCallStack ?callStack) in x

-- | These two give the stacks of a profiler. Without one they are empty, as in GHC.
currentCallStack :: IO [String]
currentCallStack = return []

whoCreated :: a -> IO [String]
whoCreated _ = return []
