-- The IO and ST monads, the errors of IO, and how a program starts and ends.

instance Functor IO where
  fmap f action = ioBind action (\x -> ioReturn (f x))
  x <$ action = ioBind action (\_ -> ioReturn x)

instance Applicative IO where
  pure x = ioReturn x
  first <*> second = ioBind first (\f -> ioBind second (\x -> ioReturn (f x)))
  liftA2 f first second = ioBind first (\x -> ioBind second (\y -> ioReturn (f x y)))
  first *> second = ioBind first (\_ -> second)
  first <* second = ioBind first (\x -> ioBind second (\_ -> ioReturn x))

instance Monad IO where
  action >>= next = ioBind action next
  first >> second = ioBind first (\_ -> second)
  return x = ioReturn x

instance MonadFail IO where
  fail message = ioError (userError message)

instance Alternative IO where
  empty = fail "mzero"
  first <|> second = catchIOError first (\_ -> second)

instance MonadPlus IO

instance Semigroup a => Semigroup (IO a) where
  (<>) = liftA2 (<>)

instance Monoid a => Monoid (IO a) where
  mempty = pure mempty

instance Functor (ST s) where
  fmap f action = stBind action (\x -> stReturn (f x))

instance Applicative (ST s) where
  pure x = stReturn x
  first <*> second = stBind first (\f -> stBind second (\x -> stReturn (f x)))
  liftA2 f first second = stBind first (\x -> stBind second (\y -> stReturn (f x y)))
  first *> second = stBind first (\_ -> second)

instance Monad (ST s) where
  action >>= next = stBind action next
  first >> second = stBind first (\_ -> second)
  return x = stReturn x

instance Semigroup a => Semigroup (ST s a) where
  (<>) = liftA2 (<>)

instance Monoid a => Monoid (ST s a) where
  mempty = pure mempty

instance Show (ST s a) where
  show _ = "<<ST action>>"

-- | Like unsafePerformIO, without the unsafe axiom. The constraint rules out a polymorphic reference, which would be an unsafe coercion.
performIO :: Typeable a => IO a -> a
performIO action = ioPerform typeRepOfClass action

unsafeInterleaveIO :: IO a -> IO a
unsafeInterleaveIO action = stToIO (stInterleave (ioToST action))

newtype IORef a = IORef (Ref RealWorld a)

instance Eq (Ref s a) where
  x == y = refSame x y

instance Eq (IORef a) where
  IORef x == IORef y = refSame x y

newIORef :: a -> IO (IORef a)
newIORef x = ioBind (stToIO (refNew x)) (\cell -> ioReturn (IORef cell))

readIORef :: IORef a -> IO a
readIORef (IORef cell) = stToIO (refRead cell)

writeIORef :: IORef a -> a -> IO ()
writeIORef (IORef cell) x = stToIO (refWrite cell x)

type IOError = IOException

data IOException = IOError
  { ioErrorType :: IOErrorType,
    ioErrorLocation :: String,
    ioErrorDescription :: String,
    ioErrorHandle :: Maybe Handle,
    ioErrorFile :: Maybe FilePath
  }
  deriving (Eq)

data IOErrorType
  = AlreadyExists
  | NoSuchThing
  | ResourceBusy
  | ResourceExhausted
  | EndOfFile
  | IllegalOperation
  | PermissionDenied
  | UserError
  | OtherError
  | InvalidArgument
  | InappropriateType
  | ResourceVanished
  | HardwareFault
  | UnsupportedOperation
  | TimeExpired
  | Interrupted
  | UnsatisfiedConstraints
  | SystemError
  | ProtocolError
  deriving (Eq)

instance Show IOErrorType where
  show AlreadyExists = "already exists"
  show NoSuchThing = "does not exist"
  show ResourceBusy = "resource busy"
  show ResourceExhausted = "resource exhausted"
  show EndOfFile = "end of file"
  show IllegalOperation = "illegal operation"
  show PermissionDenied = "permission denied"
  show UserError = "user error"
  show OtherError = "failed"
  show InvalidArgument = "invalid argument"
  show InappropriateType = "inappropriate type"
  show ResourceVanished = "resource vanished"
  show HardwareFault = "hardware fault"
  show UnsupportedOperation = "unsupported operation"
  show TimeExpired = "timeout"
  show Interrupted = "interrupted"
  show UnsatisfiedConstraints = "unsatisfied constraints"
  show SystemError = "system error"
  show ProtocolError = "protocol error"

instance Show IOException where
  show (IOError kind location description handle file) =
    maybe "" (++ ": ") (file <|> fmap handleName handle)
      ++ (if null location then "" else location ++ ": ")
      ++ show kind
      ++ (if null description then "" else " (" ++ description ++ ")")

instance Exception IOException

userError :: String -> IOError
userError message = IOError UserError "" message Nothing Nothing

ioError :: IOError -> IO a
ioError e = throwIO e

catchIOError :: IO a -> (IOError -> IO a) -> IO a
catchIOError action handler = catch action handler

data ExitCode = ExitSuccess | ExitFailure Int
  deriving (Eq, Ord, Show, Read)

instance Exception ExitCode

-- | Runs a program's @main@, and reports the exception that ends it, if one does.
runMain :: IO a -> IO ()
runMain main = catchAny (ioBind main (\_ -> ioReturn ())) endWith

-- Showing an exception may raise another.
endWith :: SomeException -> IO ()
endWith caught = runMain $ case fromException caught of
  Just ExitSuccess -> processExit 0
  Just (ExitFailure code) -> processExit code
  Nothing -> do
    program <- fmap (take 1) processArguments
    let message = concatMap (++ ": ") program ++ show caught ++ "\n"
    _ <- evaluate (foldr seq () message)
    _ <- fileFlush 1
    putMessage message
    processExit 1
