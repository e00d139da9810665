{-# LANGUAGE ImplicitParams, PatternSynonyms #-}

-- | Raising and handling exceptions.
module Control.Exception
  ( SomeException (..), Exception (..),
    IOException, ArithException (..), ArrayException (..), AssertionFailed (..),
    SomeAsyncException (..), AsyncException (..), asyncExceptionToException, asyncExceptionFromException,
    NonTermination (..), ErrorCall (.., ErrorCall), TypeError (..),
    NoMethodError (..), PatternMatchFail (..), RecConError (..), RecSelError (..), RecUpdError (..),
    BlockedIndefinitelyOnMVar (..), BlockedIndefinitelyOnSTM (..), Deadlock (..), NestedAtomically (..),
    AllocationLimitExceeded (..), CompactionFailed (..), MaskingState (..),
    throw, throwIO, ioError,
    catch, catches, Handler (..), catchJust, handle, handleJust, try, tryJust,
    evaluate, mapException, assert,
    mask, mask_, uninterruptibleMask, uninterruptibleMask_, interruptible, allowInterrupt,
    bracket, bracket_, bracketOnError, finally, onException,
  )
where

import Skolem.Deferred
import Skolem.Kernel
import Skolem.RuntimeExceptions

newtype AssertionFailed = AssertionFailed String

instance Show AssertionFailed where
  show (AssertionFailed message) = message

instance Exception AssertionFailed

assert :: HasCallStack => Bool -> a -> a
assert holds x =
  if holds then x else raiseException (AssertionFailed ("Assertion failed\n" ++ prettyCallStack ?callStack))

data Handler a = forall e. Exception e => Handler (e -> IO a)

instance Functor Handler where
  fmap f (Handler handler) = Handler (\e -> fmap f (handler e))

catches :: IO a -> [Handler a] -> IO a
catches action handlers = catchAny action $ \caught ->
  foldr (\(Handler handler) others -> maybe others handler (fromException caught)) (throwIO caught) handlers

catchJust :: Exception e => (e -> Maybe b) -> IO a -> (b -> IO a) -> IO a
catchJust select action handler = catch action (\e -> maybe (throwIO e) handler (select e))

handle :: Exception e => (e -> IO a) -> IO a -> IO a
handle handler action = catch action handler

handleJust :: Exception e => (e -> Maybe b) -> (b -> IO a) -> IO a -> IO a
handleJust select handler action = catchJust select action handler

try :: Exception e => IO a -> IO (Either e a)
try action = catch (fmap Right action) (\e -> return (Left e))

tryJust :: Exception e => (e -> Maybe b) -> IO a -> IO (Either b a)
tryJust select action = catchJust select (fmap Right action) (\e -> return (Left e))

-- The result has any type, so it cannot leave 'performIO'. The exception can, and a value that
-- raised none is evaluated already.
mapException :: forall e1 e2 a. (Exception e1, Exception e2) => (e1 -> e2) -> a -> a
mapException translate x = case performIO (catch (Nothing <$ evaluate x) (\e -> return (Just e))) of
  Nothing -> x
  Just e -> raiseException (translate e)

-- No other thread can interrupt a program, so there is nothing to mask.
mask :: ((forall a. IO a -> IO a) -> IO b) -> IO b
mask action = action id

mask_ :: IO a -> IO a
mask_ action = action

uninterruptibleMask :: ((forall a. IO a -> IO a) -> IO b) -> IO b
uninterruptibleMask action = action id

uninterruptibleMask_ :: IO a -> IO a
uninterruptibleMask_ action = action

interruptible :: IO a -> IO a
interruptible action = action

allowInterrupt :: IO ()
allowInterrupt = return ()

bracket_ :: IO a -> IO b -> IO c -> IO c
bracket_ before after action = bracket before (\_ -> after) (\_ -> action)

bracketOnError :: IO a -> (a -> IO b) -> (a -> IO c) -> IO c
bracketOnError acquire release use = acquire >>= \resource -> onException (use resource) (release resource)

finally :: IO a -> IO b -> IO a
finally action cleanUp = onException action cleanUp <* cleanUp
