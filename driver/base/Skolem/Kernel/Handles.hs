-- Files and the standard streams.

type FilePath = String

data IOMode = ReadMode | WriteMode | AppendMode | ReadWriteMode
  deriving (Eq, Ord, Enum, Ix, Show, Read)

-- A handle is semi-closed while 'hGetContents' reads it.
data HandleState = HandleOpen | HandleSemiClosed | HandleClosed

data Handle = Handle
  { handleDescriptor :: !Int,
    handleName :: FilePath,
    handleMode :: IOMode,
    handleState :: IORef HandleState,
    handleTranslation :: IORef (Maybe Translation)
  }

instance Eq Handle where
  x == y = handleDescriptor x == handleDescriptor y

instance Show Handle where
  show handle = "{handle: " ++ handleName handle ++ "}"

stdin :: Handle
stdin = performIO (newHandle 0 "<stdin>" ReadMode)

stdout :: Handle
stdout = performIO (newHandle 1 "<stdout>" WriteMode)

stderr :: Handle
stderr = performIO (newHandle 2 "<stderr>" WriteMode)

newHandle :: Int -> FilePath -> IOMode -> IO Handle
newHandle descriptor name mode = liftA2 (Handle descriptor name mode) (newIORef HandleOpen) (newIORef Nothing)

-- Here and below, the first argument names the operation for the error message.
openFileFor :: String -> FilePath -> IOMode -> IO Handle
openFileFor operation path mode = fileOpen path (fromEnum mode) >>= \descriptor ->
  if descriptor < 0 then latestFailure operation Nothing path >>= ioError else newHandle descriptor path mode

latestFailure :: String -> Maybe Handle -> FilePath -> IO IOError
latestFailure operation handle path = fmap describe fileFailure
  where
    describe :: (Int, String) -> IOError
    describe (category, description) = IOError (errorCategory category) operation description handle (Just path)

-- The numbers are those of 'fileFailure'.
errorCategory :: Int -> IOErrorType
errorCategory number = case number of
  1 -> AlreadyExists
  2 -> NoSuchThing
  3 -> ResourceBusy
  4 -> ResourceExhausted
  5 -> IllegalOperation
  6 -> PermissionDenied
  7 -> InvalidArgument
  8 -> InappropriateType
  9 -> ResourceVanished
  10 -> HardwareFault
  11 -> UnsupportedOperation
  12 -> TimeExpired
  13 -> Interrupted
  _ -> OtherError

-- Raises the failure that a primitive has just reported.
handleFailure :: String -> Handle -> IO a
handleFailure operation handle = latestFailure operation (Just handle) (handleName handle) >>= ioError

handleError :: String -> Handle -> IOErrorType -> String -> IO a
handleError operation handle kind description =
  ioError (IOError kind operation description (Just handle) (Just (handleName handle)))

requireOpen :: String -> Handle -> IO ()
requireOpen operation handle = readIORef (handleState handle) >>= \state -> case state of
  HandleOpen -> return ()
  HandleSemiClosed -> handleError operation handle IllegalOperation "handle is semi-closed"
  HandleClosed -> handleError operation handle IllegalOperation "handle is closed"

requireReadable :: String -> Handle -> IO ()
requireReadable operation handle = requireOpen operation handle >> case handleMode handle of
  ReadMode -> return ()
  ReadWriteMode -> return ()
  _ -> handleError operation handle IllegalOperation "handle is not open for reading"

requireWritable :: String -> Handle -> IO ()
requireWritable operation handle = requireOpen operation handle >> case handleMode handle of
  ReadMode -> handleError operation handle IllegalOperation "handle is not open for writing"
  _ -> return ()

-- The code is a negative result of 'fileGet'.
readFailure :: String -> Handle -> Int -> IO a
readFailure operation handle code
  | code == negate 1 = handleError operation handle EndOfFile ""
  | otherwise = handleFailure operation handle

openFile :: FilePath -> IOMode -> IO Handle
openFile = openFileFor "openFile"

withFile :: FilePath -> IOMode -> (Handle -> IO r) -> IO r
withFile path mode = bracket (openFileFor "withFile" path mode) (closeFor "withFile")

hClose :: Handle -> IO ()
hClose = closeFor "hClose"

closeFor :: String -> Handle -> IO ()
closeFor operation handle = readIORef (handleState handle) >>= \state -> case state of
  HandleClosed -> return ()
  _ -> do
    writeIORef (handleState handle) HandleClosed
    result <- fileClose (handleDescriptor handle)
    when (result < 0) (handleFailure operation handle)

hPutChar :: Handle -> Char -> IO ()
hPutChar handle !c = do
  requireWritable "hPutChar" handle
  unlessTranslated handle [c] $ do
    result <- fileWrite (handleDescriptor handle) c
    when (result /= 0) (handleFailure "hPutChar" handle)

-- Writes the text itself if the handle translates, and otherwise leaves that to the action.
unlessTranslated :: Handle -> String -> IO () -> IO ()
unlessTranslated handle text plainly = readIORef (handleTranslation handle) >>= \found -> case found of
  Nothing -> plainly
  Just translation -> mapM_ (putTranslated handle translation) text

-- As in GHC, a buffered handle takes text a piece at a time, so an exception inside the text loses
-- the unfinished piece: `putStr ('a' : undefined)` writes nothing.
hPutStr :: Handle -> String -> IO ()
hPutStr handle text = do
  requireWritable "hPutStr" handle
  buffering <- fileBuffering (handleDescriptor handle) (negate 1)
  unlessTranslated handle text $ case buffering of
    0 -> putCharacters handle text
    1 -> putPieces handle (ord '\n') text
    _ -> putPieces handle (negate 1) text

putCharacters :: Handle -> String -> IO ()
putCharacters _ [] = ioReturn ()
putCharacters handle (c : cs) = ioBind (fileWrite (handleDescriptor handle) c) $ \result ->
  if result == 0 then putCharacters handle cs else handleFailure "hPutChar" handle

-- A piece ends after the character with the given code, or when it is as long as GHC's buffer.
putPieces :: Handle -> Int -> String -> IO ()
putPieces !_ !_ [] = ioReturn ()
putPieces handle ending text = go (evaluatePiece 0 text) text
  where
    !descriptor = handleDescriptor handle
    evaluatePiece :: Int -> String -> Int
    evaluatePiece !count (c : cs) | count < 2047 = if ord c == ending then count + 1 else evaluatePiece (count + 1) cs
    evaluatePiece count _ = count
    go :: Int -> String -> IO ()
    go 0 rest = putPieces handle ending rest
    go _ [] = ioReturn ()
    go count (c : cs) = ioBind (fileWrite descriptor c) $ \result ->
      if result == 0 then go (count - 1) cs else handleFailure "commitBuffer" handle

hPutStrLn :: Handle -> String -> IO ()
hPutStrLn handle text = ioBind (hPutStr handle text) $ \_ -> unlessTranslated handle "\n" $ do
  result <- fileWrite (handleDescriptor handle) '\n'
  when (result /= 0) $ fileBuffering (handleDescriptor handle) (negate 1) >>= \buffering ->
    handleFailure (if buffering == 0 then "hPutChar" else "commitBuffer") handle

-- A message to the user must not fail in its turn, so it leaves out what UTF-8 cannot hold.
putMessage :: String -> IO ()
putMessage [] = ioReturn ()
putMessage (c : cs) = ioBind (fileWrite 2 c) (\_ -> putMessage cs)

hGetChar :: Handle -> IO Char
hGetChar handle = do
  requireReadable "hGetChar" handle
  code <- takeCode handle
  if code < 0 then readFailure "hGetChar" handle code else return (intToChar code)

hGetLine :: Handle -> IO String
hGetLine handle = requireReadable "hGetLine" handle >> go []
  where
    go :: String -> IO String
    go done = takeCode handle >>= \code ->
      if code == ord '\n' || (code == negate 1 && not (null done))
        then return $! reverse done
        else if code < 0 then readFailure "hGetLine" handle code else let !c = intToChar code in go (c : done)

hGetContents :: Handle -> IO String
hGetContents = contentsFor "hGetContents"

contentsFor :: String -> Handle -> IO String
contentsFor operation handle = do
  requireReadable operation handle
  writeIORef (handleState handle) HandleSemiClosed
  readOnDemand operation handle

-- The end of the text closes the handle, and so does a failure. That releases the file's lock.
readOnDemand :: String -> Handle -> IO String
readOnDemand operation handle = unsafeInterleaveIO $ readIORef (handleState handle) >>= \state -> case state of
  HandleClosed -> handleError operation handle IllegalOperation "delayed read on closed handle"
  _ -> readIORef (handleTranslation handle) >>= \translation -> case translation of
    Nothing -> filePeek (handleDescriptor handle) >>= continue (\_ -> fileGetBuffered (handleDescriptor handle))
    Just _ -> takeCode handle >>= continue (\code rest -> return (intToChar code : rest))
  where
    continue :: (Int -> String -> IO String) -> Int -> IO String
    continue prepend code
      | code >= 0 = readOnDemand operation handle >>= prepend code
      | otherwise = hClose handle >> if code == negate 1 then return [] else handleFailure operation handle

putChar :: Char -> IO ()
putChar c = hPutChar stdout c

putStr :: String -> IO ()
putStr text = hPutStr stdout text

putStrLn :: String -> IO ()
putStrLn text = hPutStrLn stdout text

print :: Show a => a -> IO ()
print x = putStrLn (show x)

getChar :: IO Char
getChar = hGetChar stdin

getLine :: IO String
getLine = hGetLine stdin

getContents :: IO String
getContents = hGetContents stdin

interact :: (String -> String) -> IO ()
interact respond = getContents >>= \input -> putStr (respond input)

readFile :: FilePath -> IO String
readFile path = openFile path ReadMode >>= hGetContents

writeFile :: FilePath -> String -> IO ()
writeFile path text = withFile path WriteMode (\handle -> hPutStr handle text)

appendFile :: FilePath -> String -> IO ()
appendFile path text = withFile path AppendMode (\handle -> hPutStr handle text)

readIO :: Read a => String -> IO a
readIO text = case filter (\(_, rest) -> all isSpace rest) (reads text) of
  [(x, _)] -> return x
  [] -> fail "Prelude.readIO: no parse"
  _ -> fail "Prelude.readIO: ambiguous parse"

readLn :: Read a => IO a
readLn = getLine >>= readIO
