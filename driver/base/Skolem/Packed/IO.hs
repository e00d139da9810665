{-# LANGUAGE AllowAmbiguousTypes #-}

-- | Reading and writing packed types. They share a handle's buffer with strings.
--
-- A String argument names the operation for an error message, as GHC's libraries name it.
module Skolem.Packed.IO where

import Control.Exception (bracket, finally)
import Control.Monad (when)
import Prelude hiding (appendFile, getContents, getLine, interact, putStr, putStrLn, readFile, writeFile)
import Skolem.Builtin (fileAwaitBytes, fileGetBytes, fileGetUtf8, filePeek, fileWriteBytes)
import Skolem.Kernel
  ( Handle (..), HandleState (..), IOErrorType (..), IOException (..), IOMode (..), closeFor, hClose, handleError
  , handleFailure, openFileFor, readIORef, requireReadable, requireWritable, stdin, stdout, takeCode, unlessTranslated
  , unsafeInterleaveIO, writeIORef
  )
import Skolem.Packed.Class
import Skolem.Packed.Elements (newline, pack, unpack)
import Skolem.Packed.Slice

-- | The first name is that for text, and the second that for bytes.
named :: forall s. Packed s => String -> String -> String
named forText forBytes = if isUtf8 @s then forText else forBytes

-- | What is buffered, after waiting for something: nothing only at the end. It stops after the first byte that
-- equals the second number. The first limits bytes, and not text.
nextSlice :: forall s. Packed s => String -> Handle -> Int -> Int -> IO Slice
nextSlice operation handle limit final
  | isUtf8 @s = readIORef (handleTranslation handle) >>= \translation -> case translation of
      Nothing -> filePeek descriptor >>= \next -> unlessFailed (next < -1) (fileGetUtf8 descriptor final)
      Just _ -> toSlice @s . pack <$> translatedLine operation handle chunkSize
  | otherwise = fileAwaitBytes descriptor >>= \count -> unlessFailed (count < 0) (fileGetBytes descriptor limit final)
  where
    descriptor = handleDescriptor handle
    unlessFailed failed get = if failed then handleFailure operation handle else get >>= \bytes -> return $! whole bytes

-- | At most so many characters of it, from a handle with another encoding or other line ends.
translatedLine :: String -> Handle -> Int -> IO String
translatedLine _ _ 0 = return []
translatedLine operation handle limit = takeCode handle >>= \next -> case next of
  -1 -> return []
  10 -> return "\n"
  _ | next < 0 -> handleFailure operation handle
    | otherwise -> (toEnum next :) <$> translatedLine operation handle (limit - 1)

-- * Reading

hGetContents :: forall s. Packed s => Handle -> IO s
hGetContents handle
  | not (isLazy @s) =
      requireReadable (named @s "hGetBuffering" "hGetBuf") handle >> (everything [] `finally` hClose handle)
  | isUtf8 @s = requireReadable "hGetContents" handle >> writeIORef (handleState handle) HandleSemiClosed >> onDemand
  | otherwise = onDemand
  where
    next :: IO Slice
    next = nextSlice @s (named @s "hGetContents" "hGetBufSome") handle maxBound (-1)
    everything :: [Slice] -> IO s
    everything done =
      next >>= \slice -> if isEmpty slice then return $! fromSlices (reverse done) else everything (slice : done)
    onDemand :: IO s
    onDemand = unsafeInterleaveIO $ readIORef (handleState handle) >>= \state -> case state of
      HandleClosed | isUtf8 @s -> return empty
      _ -> do
        when (not (isUtf8 @s)) (requireReadable "hGetBufSome" handle)
        slice <- next
        if isEmpty slice then empty <$ hClose handle else chunk slice <$> onDemand

hGetLine :: forall s. Packed s => Handle -> IO s
hGetLine handle = requireReadable operation handle >> go []
  where
    operation :: String
    operation = named @s "hGetLine" "Data.ByteString.hGetLine"
    go :: [Slice] -> IO s
    go done = nextSlice @s operation handle maxBound 10 >>= \slice -> case size slice of
      0 | null done -> handleError operation handle EndOfFile ""
        | otherwise -> return $! fromSlices (reverse done)
      count
        | compareSlices (dropBytes (count - 1) slice) newline /= 0 -> go (slice : done)
        | otherwise -> return $! fromSlices (reverse (takeBytes (count - 1) slice : done))

hGetChunk :: forall s. Packed s => Handle -> IO s
hGetChunk handle = requireReadable "hGetChunk" handle >> fromSlice <$> nextSlice @s "hGetChunk" handle maxBound (-1)

hGet, hGetSome, hGetNonBlocking :: forall s. Packed s => Handle -> Int -> IO s
hGet handle wanted = sized "hGet" handle wanted (requireReadable "hGetBuf" handle >> go wanted [])
  where
    go :: Int -> [Slice] -> IO s
    go left done = (if left == 0 then return noBytes else nextSlice @s "hGetBuf" handle left (-1)) >>= \slice ->
      if isEmpty slice then return $! fromSlices (reverse done) else go (left - size slice) (slice : done)
hGetSome handle wanted = sized "hGetSome" handle wanted $
  requireReadable "hGetBufSome" handle >> fromSlice <$> nextSlice @s "hGetBufSome" handle wanted (-1)

-- A regular file never blocks. Of the standard input it takes only what is buffered already.
hGetNonBlocking handle wanted
  | handle /= stdin && wanted >= 0 = hGet handle wanted
  | otherwise = sized "hGetNonBlocking" handle wanted $
      requireReadable "hGetBufNonBlocking" handle >> fromSlice . whole <$> fileGetBytes (handleDescriptor handle) wanted (-1)

sized :: Packed s => String -> Handle -> Int -> IO s -> IO s
sized operation handle wanted action = case compare wanted 0 of
  GT -> action
  EQ -> return empty
  LT -> ioError (IOError IllegalOperation location "" Nothing (Just (show handle)))
  where
    location :: String
    location = operation ++ ": illegal ByteString size " ++ showsPrec 9 wanted ""

getContents, getLine :: Packed s => IO s
getContents = hGetContents stdin
getLine = hGetLine stdin

readFile :: forall s. Packed s => FilePath -> IO s
readFile path = openFileFor operation path ReadMode >>= hGetContents
  where
    operation :: String
    operation = named @s "openFile" (if isLazy @s then "openBinaryFile" else "withBinaryFile")

-- * Writing

hPutStr, hPutStrLn :: forall s. Packed s => Handle -> s -> IO ()
hPutStr handle s
  | isUtf8 @s = requireWritable "hPutStr" handle >> unlessTranslated handle (unpack s) (putAll "hPutStr")
  | otherwise = putAll "hPutBuf"
  where
    putAll :: String -> IO ()
    putAll operation = foldrSlices (\slice rest -> putSlice operation handle slice >> rest) (return ()) s
hPutStrLn handle s = hPutStr handle s >> hPutStr handle (fromSlice newline :: s)

putSlice :: String -> Handle -> Slice -> IO ()
putSlice operation handle (Slice bytes start end) = do
  requireWritable operation handle
  result <- fileWriteBytes (handleDescriptor handle) bytes start end
  when (result /= 0) (handleFailure operation handle)

-- | Writes everything, so nothing is left.
hPutNonBlocking :: Packed s => Handle -> s -> IO s
hPutNonBlocking handle s = empty <$ hPutStr handle s

putStr, putStrLn :: Packed s => s -> IO ()
putStr s = hPutStr stdout s
putStrLn s = hPutStrLn stdout s

interact :: Packed s => (s -> s) -> IO ()
interact respond = getContents >>= putStr . respond

writeFile, appendFile :: Packed s => FilePath -> s -> IO ()
writeFile path s = putFile WriteMode path s
appendFile path s = putFile AppendMode path s

putFile :: forall s. Packed s => IOMode -> FilePath -> s -> IO ()
putFile mode path s = bracket (openFileFor operation path mode) (closeFor operation) (\handle -> hPutStr handle s)
  where
    operation :: String
    operation = named @s "withFile" "withBinaryFile"
