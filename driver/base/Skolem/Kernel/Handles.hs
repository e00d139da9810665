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
    handleState :: IORef HandleState
  }

instance Eq Handle where
  x == y = handleDescriptor x == handleDescriptor y

instance Show Handle where
  show handle = "{handle: " ++ handleName handle ++ "}"

stdin :: Handle
stdin = unsafePerformIO (newHandle 0 "<stdin>" ReadMode)

stdout :: Handle
stdout = unsafePerformIO (newHandle 1 "<stdout>" WriteMode)

stderr :: Handle
stderr = unsafePerformIO (newHandle 2 "<stderr>" WriteMode)

newHandle :: Int -> FilePath -> IOMode -> IO Handle
newHandle descriptor name mode = fmap (Handle descriptor name mode) (newIORef HandleOpen)

-- Here and below, the first argument names the operation for the error message.
openFileFor :: String -> FilePath -> IOMode -> IO Handle
openFileFor operation path mode = fileOpen path (fromEnum mode) >>= \result -> case negate result of
  1 -> refuse NoSuchThing "No such file or directory"
  2 -> refuse PermissionDenied "Permission denied"
  3 -> refuse InappropriateType (if mode == ReadMode then "is a directory" else "Is a directory")
  4 -> refuse OtherError ""
  _ -> newHandle result path mode
  where
    refuse :: IOErrorType -> String -> IO Handle
    refuse kind description = ioError (IOError kind operation description Nothing (Just path))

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
readFailure operation handle code = case negate code of
  1 -> handleError operation handle EndOfFile ""
  2 -> handleError operation handle InvalidArgument "invalid byte sequence"
  _ -> handleError operation handle OtherError ""

openFile :: FilePath -> IOMode -> IO Handle
openFile = openFileFor "openFile"

withFile :: FilePath -> IOMode -> (Handle -> IO r) -> IO r
withFile path mode = bracket (openFileFor "withFile" path mode) hClose

hClose :: Handle -> IO ()
hClose handle = readIORef (handleState handle) >>= \state -> case state of
  HandleClosed -> return ()
  _ -> do
    writeIORef (handleState handle) HandleClosed
    result <- fileClose (handleDescriptor handle)
    when (result < 0) (handleError "hClose" handle OtherError "")

hPutChar :: Handle -> Char -> IO ()
hPutChar handle !c = requireWritable "hPutChar" handle >> filePut (handleDescriptor handle) c

-- As in GHC, a buffered handle takes text a piece at a time, so an exception inside the text loses
-- the unfinished piece: `putStr ('a' : undefined)` writes nothing.
hPutStr :: Handle -> String -> IO ()
hPutStr handle text = do
  requireWritable "hPutStr" handle
  let !descriptor = handleDescriptor handle
  buffering <- fileBuffering descriptor (negate 1)
  case buffering of
    0 -> putCharacters descriptor text
    1 -> putPieces descriptor (ord '\n') text
    _ -> putPieces descriptor (negate 1) text

putCharacters :: Int -> String -> IO ()
putCharacters !_ [] = ioReturn ()
putCharacters descriptor (c : cs) = ioBind (filePut descriptor c) (\_ -> putCharacters descriptor cs)

-- A piece ends after the character with the given code, or when it is as long as GHC's buffer.
putPieces :: Int -> Int -> String -> IO ()
putPieces !_ !_ [] = ioReturn ()
putPieces descriptor ending text = go (evaluatePiece 0 text) text
  where
    evaluatePiece :: Int -> String -> Int
    evaluatePiece !count (c : cs) | count < 2047 = if ord c == ending then count + 1 else evaluatePiece (count + 1) cs
    evaluatePiece count _ = count
    go :: Int -> String -> IO ()
    go 0 rest = putPieces descriptor ending rest
    go _ [] = ioReturn ()
    go count (c : cs) = ioBind (filePut descriptor c) (\_ -> go (count - 1) cs)

hPutStrLn :: Handle -> String -> IO ()
hPutStrLn handle text = hPutStr handle text >> filePut (handleDescriptor handle) '\n'

hGetChar :: Handle -> IO Char
hGetChar handle = do
  requireReadable "hGetChar" handle
  code <- fileGet (handleDescriptor handle)
  if code < 0 then readFailure "hGetChar" handle code else return (intToChar code)

hGetLine :: Handle -> IO String
hGetLine handle = requireReadable "hGetLine" handle >> go []
  where
    go :: String -> IO String
    go done = fileGet (handleDescriptor handle) >>= \code ->
      if code == ord '\n' || (code == negate 1 && not (null done))
        then return (reverse done)
        else if code < 0 then readFailure "hGetLine" handle code else let !c = intToChar code in go (c : done)

hGetContents :: Handle -> IO String
hGetContents handle = do
  requireReadable "hGetContents" handle
  writeIORef (handleState handle) HandleSemiClosed
  readOnDemand handle

readOnDemand :: Handle -> IO String
readOnDemand handle = unsafeInterleaveIO $ readIORef (handleState handle) >>= \state -> case state of
  HandleClosed -> handleError "hGetContents" handle IllegalOperation "delayed read on closed handle"
  _ -> filePeek (handleDescriptor handle) >>= \code ->
    if code >= 0
      then readOnDemand handle >>= fileGetBuffered (handleDescriptor handle)
      else hClose handle >> if code == negate 1 then return [] else readFailure "hGetContents" handle code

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
