-- | Exceptions, and the call stacks in their messages.
module GHC.Exception (module GHC.Exception, module Exported) where

import Control.Exception as Exported (ErrorCall (..), throw)
import GHC.Exception.Type as Exported
import GHC.Stack as Exported (CallStack, SrcLoc (..), fromCallSiteList, getCallStack, prettyCallStack, prettySrcLoc)

errorCallException :: String -> SomeException
errorCallException = toException . ErrorCall

errorCallWithCallStackException :: String -> CallStack -> SomeException
errorCallWithCallStackException message = toException . ErrorCallWithLocation message . prettyCallStack

prettyCallStackLines :: CallStack -> [String]
prettyCallStackLines = lines . prettyCallStack
