{-# LANGUAGE ImplicitParams #-}

import Control.Exception
import GHC.Stack

inner, outer, frozen :: HasCallStack => () -> CallStack
inner () = callStack
outer () = inner ()
frozen () = withFrozenCallStack (outer ())

failing :: HasCallStack => Int -> Int
failing n = error ("at " ++ show n)

-- Only a signature gives a local function a stack of its own.
local :: HasCallStack => [CallStack]
local = [unsigned (), signed ()]
  where
    unsigned () = inner ()
    signed :: HasCallStack => () -> CallStack
    signed () = inner ()

main :: IO ()
main = do
  putStrLn (prettyCallStack (outer ()))
  print (frozen ())
  print (map fst (getCallStack (popCallStack (outer ()))), prettyCallStack emptyCallStack)
  print (let ?callStack = freezeCallStack emptyCallStack in outer ())
  evaluate (failing 1) `catch` \(problem :: ErrorCall) -> 0 <$ print problem
  evaluate (failing 2) `catch` \(ErrorCall message) -> 0 <$ putStrLn message
  evaluate undefined `catch` \(ErrorCallWithLocation message calls) -> print (message, calls)
  evaluate (errorWithoutStackTrace "bare") `catch` \(problem :: SomeException) -> print problem
  print (ErrorCallWithLocation "same" "here" == ErrorCall "same", compare (ErrorCallWithLocation "a" "z") (ErrorCall "a"))
  print (map (map fst . getCallStack) local)
  evaluate (assert False ()) `catch` \(problem :: AssertionFailed) -> print problem
