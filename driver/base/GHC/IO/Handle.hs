-- | The operations on handles.
module GHC.IO.Handle
  ( Handle, hClose, hFlush, BufferMode (..), hSetBuffering, hGetBuffering
  , hIsOpen, hIsClosed, hIsReadable, hIsWritable, hIsSeekable, hIsEOF, isEOF, hIsTerminalDevice, hSetEcho, hGetEcho
  , hFileSize, hSetFileSize, SeekMode (..), hSeek, hTell, HandlePosition, HandlePosn (..), hGetPosn, hSetPosn
  , hSetBinaryMode, hSetEncoding, hGetEncoding
  , Newline (..), NewlineMode (..), hSetNewlineMode, nativeNewline, noNewlineTranslation, universalNewlineMode, nativeNewlineMode
  , hWaitForInput, hLookAhead, hGetChar, hGetLine, hGetContents, hGetContents', hPutChar, hPutStr
  ) where

import Skolem.HandleControl (HandlePosition, HandlePosn (..))
import System.IO
