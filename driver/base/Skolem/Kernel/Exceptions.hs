-- Exceptions. Each is raised as a SomeException, and a handler casts it to the type that it wants.

-- | The elaborator supplies the instances.
class Typeable (a :: k) where
  typeRepOfClass :: TypeRep a

kindOfRep :: forall k (a :: k). TypeRep a -> TypeRep k
kindOfRep rep = typeRepOfKind rep

cast :: forall a b. (Typeable a, Typeable b) => a -> Maybe b
cast x = typeRepEqual (typeRepOfClass :: TypeRep a) (typeRepOfClass :: TypeRep b) Nothing (Just x) :: Maybe b

data SomeException = forall e. Exception e => SomeException e

class (Typeable e, Show e) => Exception e where
  toException :: e -> SomeException
  fromException :: SomeException -> Maybe e
  displayException :: e -> String
  backtraceDesired :: e -> Bool

  toException e = SomeException e
  fromException (SomeException e) = cast e
  displayException e = show e
  backtraceDesired _ = True

instance Show SomeException where
  showsPrec context (SomeException e) = showsPrec context e

instance Exception SomeException where
  toException e = e
  fromException e = Just e
  displayException (SomeException e) = displayException e

exceptionType :: TypeRep SomeException
exceptionType = typeRepOfClass

throw :: forall r (a :: Primitive.TYPE r) e. (HasCallStack, Exception e) => e -> a
throw e = raiseException e ()

-- | How the library itself throws. A result that may be unlifted is had from a function, which is lifted.
raiseException :: forall a e. Exception e => e -> a
raiseException e = raise exceptionType (toException e)

throwIO :: forall e a. Exception e => e -> IO a
throwIO e = ioRaise exceptionType (toException e)

catch :: forall e a. Exception e => IO a -> (e -> IO a) -> IO a
catch action handler = catchAny action $ \caught -> case fromException caught of
  Just e -> handler e
  Nothing -> ioRaise exceptionType caught

catchAny :: IO a -> (SomeException -> IO a) -> IO a
catchAny action handler = ioCatch exceptionType signalException action handler

-- The numbers are those of 'ioCatch'.
signalException :: Int -> SomeException
signalException 0 = toException NonTermination
signalException 2 = toException DivideByZero
signalException 3 = toException Overflow
signalException _ = toException (IndexOutOfBounds "")

evaluate :: a -> IO a
evaluate x = ioEvaluate x

onException :: IO a -> IO b -> IO a
onException action cleanUp = catchAny action (\caught -> cleanUp >> ioRaise exceptionType caught)

bracket :: IO a -> (a -> IO b) -> (a -> IO c) -> IO c
bracket acquire release use = acquire >>= \resource -> onException (use resource) (release resource) <* release resource

-- | A message, and the call stack as text.
data ErrorCall = ErrorCallWithLocation String String
  deriving (Eq, Ord)

pattern ErrorCall :: String -> ErrorCall
pattern ErrorCall message <- ErrorCallWithLocation message _
  where
    ErrorCall message = ErrorCallWithLocation message ""

{-# COMPLETE ErrorCall #-}

instance Show ErrorCall where
  showsPrec _ (ErrorCallWithLocation message calls) rest = message ++ if null calls then rest else '\n' : calls ++ rest

instance Exception ErrorCall

error :: forall r (a :: Primitive.TYPE r). HasCallStack => [Char] -> a
error message = raiseException (ErrorCallWithLocation message (prettyCallStack ?callStack)) ()

errorWithoutStackTrace :: forall r (a :: Primitive.TYPE r). [Char] -> a
errorWithoutStackTrace message = raiseException (ErrorCallWithLocation message "") ()

undefined :: forall r (a :: Primitive.TYPE r). HasCallStack => a
undefined = raiseException (ErrorCallWithLocation "Prelude.undefined" (prettyCallStack ?callStack)) ()

data ArithException = Overflow | Underflow | LossOfPrecision | DivideByZero | Denormal | RatioZeroDenominator
  deriving (Eq, Ord)

instance Show ArithException where
  show Overflow = "arithmetic overflow"
  show Underflow = "arithmetic underflow"
  show LossOfPrecision = "loss of precision"
  show DivideByZero = "divide by zero"
  show Denormal = "denormal"
  show RatioZeroDenominator = "Ratio has zero denominator"

instance Exception ArithException

data ArrayException = IndexOutOfBounds String | UndefinedElement String
  deriving (Eq, Ord)

instance Show ArrayException where
  show e = case e of
    IndexOutOfBounds detail -> "array index out of range" ++ afterColon detail
    UndefinedElement detail -> "undefined array element" ++ afterColon detail
    where
      afterColon :: String -> String
      afterColon detail = if null detail then "" else ": " ++ detail

instance Exception ArrayException

data NonTermination = NonTermination

instance Show NonTermination where
  show NonTermination = "<<loop>>"

instance Exception NonTermination

data SomeAsyncException = forall e. Exception e => SomeAsyncException e

instance Show SomeAsyncException where
  showsPrec context (SomeAsyncException e) = showsPrec context e

instance Exception SomeAsyncException

asyncExceptionToException :: Exception e => e -> SomeException
asyncExceptionToException e = toException (SomeAsyncException e)

asyncExceptionFromException :: Exception e => SomeException -> Maybe e
asyncExceptionFromException caught = fromException caught >>= \(SomeAsyncException e) -> cast e

data AsyncException = StackOverflow | HeapOverflow | ThreadKilled | UserInterrupt
  deriving (Eq, Ord)

instance Show AsyncException where
  show StackOverflow = "stack overflow"
  show HeapOverflow = "heap overflow"
  show ThreadKilled = "thread killed"
  show UserInterrupt = "user interrupt"

instance Exception AsyncException where
  toException = asyncExceptionToException
  fromException = asyncExceptionFromException

-- The failures that the elaborator puts into programs. Each function takes the whole message.

newtype PatternMatchFail = PatternMatchFail String

instance Show PatternMatchFail where
  show (PatternMatchFail message) = message

instance Exception PatternMatchFail

patternMatchFail :: String -> a
patternMatchFail message = raiseException (PatternMatchFail message)

newtype RecSelError = RecSelError String

instance Show RecSelError where
  show (RecSelError message) = message

instance Exception RecSelError

recordSelectorError :: String -> a
recordSelectorError message = raiseException (RecSelError message)

newtype RecConError = RecConError String

instance Show RecConError where
  show (RecConError message) = message

instance Exception RecConError

recordConstructionError :: String -> a
recordConstructionError message = raiseException (RecConError message)

newtype RecUpdError = RecUpdError String

instance Show RecUpdError where
  show (RecUpdError message) = message

instance Exception RecUpdError

recordUpdateError :: String -> a
recordUpdateError message = raiseException (RecUpdError message)

newtype NoMethodError = NoMethodError String

instance Show NoMethodError where
  show (NoMethodError message) = message

instance Exception NoMethodError

noMethodError :: String -> a
noMethodError message = raiseException (NoMethodError message)

-- | The body of every foreign import. No handler can catch it.
foreignCall :: String -> a
foreignCall subject = foldr seq (foreignStop subject) subject
