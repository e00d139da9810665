-- | What GHC's version leaves unchecked is checked here: a bad index raises, and a bad count is cut to the length.
module Data.ByteString.Unsafe (unsafeHead, unsafeTail, unsafeInit, unsafeLast, unsafeIndex, unsafeTake, unsafeDrop) where

import Data.ByteString (ByteString)
import qualified Data.ByteString as Bytes
import Data.Word (Word8)

unsafeHead, unsafeLast :: ByteString -> Word8
unsafeHead = Bytes.head
unsafeLast = Bytes.last

unsafeTail, unsafeInit :: ByteString -> ByteString
unsafeTail = Bytes.tail
unsafeInit = Bytes.init

unsafeIndex :: ByteString -> Int -> Word8
unsafeIndex = Bytes.index

unsafeTake, unsafeDrop :: Int -> ByteString -> ByteString
unsafeTake = Bytes.take
unsafeDrop = Bytes.drop
