-- | What "System.IO" can do to a handle besides reading and writing: seeking, echo, encodings and line ends.
module Skolem.HandleControl where

import Skolem.Kernel

-- | Applies a primitive to an open handle, and raises its failure.
control :: String -> Handle -> (Int -> IO Int) -> IO Int
control operation handle primitive = do
  requireOpen operation handle
  answer <- primitive (handleDescriptor handle)
  if answer < 0 then handleFailure operation handle else return answer

-- * Positions

data SeekMode = AbsoluteSeek | RelativeSeek | SeekFromEnd
  deriving (Eq, Ord, Enum, Ix, Show, Read)

type HandlePosition = Integer

data HandlePosn = HandlePosn Handle HandlePosition
  deriving (Eq)

instance Show HandlePosn where
  show (HandlePosn handle position) = show handle ++ " at position " ++ show position

hIsSeekable :: Handle -> IO Bool
hIsSeekable handle = do
  requireOpen "hIsSeekable" handle
  position <- fileTell (handleDescriptor handle)
  return (position >= 0 && handleMode handle /= AppendMode)

requireSeekable :: String -> Handle -> IO ()
requireSeekable operation handle = do
  requireOpen operation handle
  isSeekable <- hIsSeekable handle
  when (not isSeekable) (handleError operation handle IllegalOperation "handle is not seekable")

hTell :: Handle -> IO Integer
hTell handle = requireSeekable "hGetPosn" handle >> fmap toInteger (control "hGetPosn" handle fileTell)

hSeek :: Handle -> SeekMode -> Integer -> IO ()
hSeek handle mode distance = do
  requireSeekable "hSeek" handle
  origin <- case mode of
    AbsoluteSeek -> return 0
    RelativeSeek -> control "hSeek" handle fileTell
    SeekFromEnd -> control "hSeek" handle fileSize
  void (control "hSeek" handle (\descriptor -> fileSeek descriptor (origin + fromInteger distance)))

hGetPosn :: Handle -> IO HandlePosn
hGetPosn handle = fmap (HandlePosn handle) (hTell handle)

hSetPosn :: HandlePosn -> IO ()
hSetPosn (HandlePosn handle position) = hSeek handle AbsoluteSeek position

hFileSize :: Handle -> IO Integer
hFileSize handle = do
  requireOpen "hFileSize" handle
  size <- fileSize (handleDescriptor handle)
  if size < 0 then handleError "hFileSize" handle InappropriateType "not a regular file" else return (toInteger size)

hSetFileSize :: Handle -> Integer -> IO ()
hSetFileSize handle size = void (control "hSetFileSize" handle (\descriptor -> fileResize descriptor (fromInteger size)))

-- * Terminals

hIsTerminalDevice, hGetEcho, hReady :: Handle -> IO Bool
hIsTerminalDevice handle = fmap (== 1) (control "hIsTerminalDevice" handle fileIsTerminal)
hGetEcho handle = fmap (== 1) (control "hIsTerminalDevice" handle (\descriptor -> fileEcho descriptor (-1)))
hReady handle = hWaitForInput handle 0

hSetEcho :: Handle -> Bool -> IO ()
hSetEcho handle echoes = void (control "hIsTerminalDevice" handle (\descriptor -> fileEcho descriptor (fromEnum echoes)))

-- | Waits so many milliseconds, or without limit for a negative number.
hWaitForInput :: Handle -> Int -> IO Bool
hWaitForInput handle patience = do
  requireReadable "hWaitForInput" handle
  isReady <- if patience < 0 then return True else fmap (== 1) (control "hWaitForInput" handle (`fileHasInput` patience))
  when isReady $ filePeekByte (handleDescriptor handle) >>= \byte -> when (byte < 0) (readFailure "hWaitForInput" handle byte)
  return isReady

-- * Encodings and line ends

translationOf :: Handle -> IO Translation
translationOf handle = fmap (maybe (Translation (Just UTF8) False False) id) (readIORef (handleTranslation handle))

retranslate :: Handle -> (Translation -> Translation) -> IO ()
retranslate handle change = do
  old <- translationOf handle
  writeIORef (handleTranslation handle) $ case change old of
    Translation (Just UTF8) False False -> Nothing
    new -> Just new

utf8, localeEncoding, latin1, char8 :: TextEncoding
utf8 = UTF8
localeEncoding = UTF8
latin1 = Latin1
char8 = Char8

hSetEncoding :: Handle -> TextEncoding -> IO ()
hSetEncoding handle !encoding = retranslate handle (\old -> old {translationEncoding = Just encoding})

hGetEncoding :: Handle -> IO (Maybe TextEncoding)
hGetEncoding handle = fmap translationEncoding (translationOf handle)

hSetBinaryMode :: Handle -> Bool -> IO ()
hSetBinaryMode handle isBinary = retranslate handle (\_ -> Translation (if isBinary then Nothing else Just UTF8) False False)

openBinaryFile :: FilePath -> IOMode -> IO Handle
openBinaryFile = openBinaryFor "openBinaryFile"

withBinaryFile :: FilePath -> IOMode -> (Handle -> IO r) -> IO r
withBinaryFile path mode = bracket (openBinaryFor "withBinaryFile" path mode) (closeFor "withBinaryFile")

openBinaryFor :: String -> FilePath -> IOMode -> IO Handle
openBinaryFor operation path mode = openFileFor operation path mode >>= \handle -> handle <$ hSetBinaryMode handle True

data Newline = LF | CRLF
  deriving (Eq, Ord, Show, Read)

data NewlineMode = NewlineMode {inputNL, outputNL :: Newline}
  deriving (Eq, Ord, Show, Read)

nativeNewline :: Newline
nativeNewline = LF

noNewlineTranslation, nativeNewlineMode, universalNewlineMode :: NewlineMode
noNewlineTranslation = NewlineMode LF LF
nativeNewlineMode = NewlineMode nativeNewline nativeNewline
universalNewlineMode = NewlineMode CRLF nativeNewline

hSetNewlineMode :: Handle -> NewlineMode -> IO ()
hSetNewlineMode handle (NewlineMode input output) =
  retranslate handle (\old -> old {readsCRLF = input == CRLF, writesCRLF = output == CRLF})
