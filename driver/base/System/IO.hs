-- | Files and the standard streams.
module System.IO
  ( IO, fixIO, FilePath,
    Handle, stdin, stdout, stderr,
    IOMode (..), withFile, openFile, hClose, readFile, readFile', writeFile, appendFile,
    hIsEOF, isEOF, hIsOpen, hIsClosed, hIsReadable, hIsWritable,
    BufferMode (..), hSetBuffering, hGetBuffering, hFlush,
    hGetChar, hGetLine, hLookAhead, hGetContents, hGetContents', hPutChar, hPutStr, hPutStrLn, hPrint,
    interact, putChar, putStr, putStrLn, print, getChar, getLine, getContents, getContents', readIO, readLn,
    SeekMode (..), hSeek, hTell, hIsSeekable, HandlePosn, hGetPosn, hSetPosn, hFileSize, hSetFileSize,
    hIsTerminalDevice, hSetEcho, hGetEcho, hReady, hWaitForInput,
    TextEncoding, utf8, latin1, char8, localeEncoding, hSetEncoding, hGetEncoding,
    hSetBinaryMode, openBinaryFile, withBinaryFile,
    Newline (..), NewlineMode (..), hSetNewlineMode,
    nativeNewline, nativeNewlineMode, noNewlineTranslation, universalNewlineMode,
  )
where

import Skolem.HandleControl
import Skolem.Kernel
import Skolem.RuntimeExceptions (FixIOException (..))

fixIO :: (a -> IO a) -> IO a
fixIO f = do
  cell <- newIORef Nothing
  promise <- unsafeInterleaveIO (readIORef cell >>= maybe (throwIO FixIOException) return)
  result <- f promise
  writeIORef cell (Just result)
  return result

readFile' :: FilePath -> IO String
readFile' path = withFile path ReadMode hGetContents'

hGetContents' :: Handle -> IO String
hGetContents' handle = contentsFor "hGetContents'" handle >>= \text -> text <$ evaluate (length text)

getContents' :: IO String
getContents' = hGetContents' stdin

hIsEOF :: Handle -> IO Bool
hIsEOF handle = do
  requireReadable "hIsEOF" handle
  code <- filePeekByte (handleDescriptor handle)
  when (code == -4) (handleFailure "hIsEOF" handle)
  return $! code == -1

isEOF :: IO Bool
isEOF = hIsEOF stdin

hLookAhead :: Handle -> IO Char
hLookAhead handle = do
  requireReadable "hLookAhead" handle
  encoding <- hGetEncoding handle
  code <- case encoding of
    Just UTF8 -> filePeek (handleDescriptor handle)
    _ -> filePeekByte (handleDescriptor handle)
  if code < 0 then readFailure "hLookAhead" handle code else return (chr code)

hIsOpen :: Handle -> IO Bool
hIsOpen handle = readIORef (handleState handle) <&> \state -> case state of
  HandleOpen -> True
  _ -> False

hIsClosed :: Handle -> IO Bool
hIsClosed handle = readIORef (handleState handle) <&> \state -> case state of
  HandleClosed -> True
  _ -> False

hIsReadable :: Handle -> IO Bool
hIsReadable handle = (handleMode handle `elem` [ReadMode, ReadWriteMode]) <$ requireOpen "hIsReadable" handle

hIsWritable :: Handle -> IO Bool
hIsWritable handle = (handleMode handle /= ReadMode) <$ requireOpen "hIsWritable" handle

data BufferMode = NoBuffering | LineBuffering | BlockBuffering (Maybe Int)
  deriving (Eq, Ord, Show, Read)

hSetBuffering :: Handle -> BufferMode -> IO ()
hSetBuffering handle mode = do
  closed <- hIsClosed handle
  when closed (requireOpen "hSetBuffering" handle)
  void $ fileBuffering (handleDescriptor handle) $ case mode of
    NoBuffering -> 0
    LineBuffering -> 1
    BlockBuffering _ -> 2

hGetBuffering :: Handle -> IO BufferMode
hGetBuffering handle = fileBuffering (handleDescriptor handle) (-1) <&> \mode -> case mode of
  0 -> NoBuffering
  1 -> LineBuffering
  _ -> BlockBuffering Nothing

hFlush :: Handle -> IO ()
hFlush handle = do
  requireWritable "hFlush" handle
  result <- fileFlush (handleDescriptor handle)
  when (result < 0) (handleFailure "hFlush" handle)

hPrint :: Show a => Handle -> a -> IO ()
hPrint handle x = hPutStrLn handle (show x)
