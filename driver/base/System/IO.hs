-- | Files and the standard streams. Text is always UTF-8.
module System.IO
  ( IO, fixIO, FilePath,
    Handle, stdin, stdout, stderr,
    IOMode (..), withFile, openFile, hClose, readFile, readFile', writeFile, appendFile,
    hIsEOF, isEOF, hIsOpen, hIsClosed, hIsReadable, hIsWritable,
    BufferMode (..), hSetBuffering, hGetBuffering, hFlush,
    hGetChar, hGetLine, hLookAhead, hGetContents, hGetContents', hPutChar, hPutStr, hPutStrLn, hPrint,
    interact, putChar, putStr, putStrLn, print, getChar, getLine, getContents, getContents', readIO, readLn,
    TextEncoding, utf8, localeEncoding, hSetEncoding, hGetEncoding,
  )
where

import Skolem.Kernel

fixIO :: (a -> IO a) -> IO a
fixIO f = do
  cell <- newIORef Nothing
  promise <- unsafeInterleaveIO (readIORef cell >>= maybe (throwIO NonTermination) return)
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
  code <- filePeek (handleDescriptor handle)
  when (code == -4) (handleFailure "hIsEOF" handle)
  return $! code == -1

isEOF :: IO Bool
isEOF = hIsEOF stdin

hLookAhead :: Handle -> IO Char
hLookAhead handle = do
  requireReadable "hLookAhead" handle
  code <- filePeek (handleDescriptor handle)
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

data TextEncoding = UTF8

instance Show TextEncoding where
  show UTF8 = "UTF-8"

utf8 :: TextEncoding
utf8 = UTF8

localeEncoding :: TextEncoding
localeEncoding = UTF8

hSetEncoding :: Handle -> TextEncoding -> IO ()
hSetEncoding _ UTF8 = return ()

hGetEncoding :: Handle -> IO (Maybe TextEncoding)
hGetEncoding _ = return (Just UTF8)
