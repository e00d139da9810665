-- | Mutable arrays in 'IO'.
module Data.Array.IO (IOArray, IOUArray, module Data.Array.MArray, hGetArray, hPutArray) where

import Control.Monad (unless)
import Data.Array.MArray
import qualified Data.ByteString as Bytes
import Data.Word (Word8)
import Skolem.Array.Mutable (IOArray, IOUArray, MArray (..), fill)
import Skolem.Kernel (Handle, IOErrorType (..), IOException (..))

hGetArray :: Handle -> IOUArray Int Word8 -> Int -> IO Int
hGetArray handle buffer count = do
  requireRoom "hGetArray" handle buffer count
  bytes <- Bytes.hGet handle count
  Bytes.length bytes <$ fill buffer count (Bytes.unpack bytes)

hPutArray :: Handle -> IOUArray Int Word8 -> Int -> IO ()
hPutArray handle buffer count = do
  requireRoom "hPutArray" handle buffer count
  mapM (unsafeRead buffer) [0 .. count - 1] >>= Bytes.hPut handle . Bytes.pack

requireRoom :: String -> Handle -> IOUArray Int Word8 -> Int -> IO ()
requireRoom operation handle buffer count = getNumElements buffer >>= \size -> unless (0 <= count && count <= size) $
  ioError (IOError InvalidArgument operation ("illegal buffer size " ++ showsPrec 9 count "") (Just handle) Nothing)
