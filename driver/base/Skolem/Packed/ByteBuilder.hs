{-# LANGUAGE DerivingStrategies, TypeFamilies #-}

-- | The type of "Data.ByteString.Builder", with its constructor.
module Skolem.Packed.ByteBuilder (Builder (..), toLazyByteString, stringUtf8, putUtf8) where

import Data.Bits (shiftR, (.&.), (.|.))
import Data.Char (ord)
import Data.String (IsString (..))
import Data.Word (Word8)
import GHC.IsList (IsList (..))
import Skolem.Packed.Builder
import Skolem.Packed.LazyBytes (LazyByteString)

newtype Builder = Builder Stream
  deriving newtype (Semigroup, Monoid)

instance Show Builder where
  show = show . toLazyByteString

instance IsString Builder where
  fromString = stringUtf8

instance IsList Builder where
  type Item Builder = Word8
  fromList bytes = Builder (pieces (Byte . fromIntegral) bytes)
  toList = toList . toLazyByteString

toLazyByteString :: Builder -> LazyByteString
toLazyByteString (Builder stream) = build 256 stream

stringUtf8 :: String -> Builder
stringUtf8 text = Builder (pieces putUtf8 text)

-- | Unlike text, bytes can hold a surrogate.
putUtf8 :: Char -> Pieces -> Pieces
putUtf8 c rest
  | c < '\xD800' || c > '\xDFFF' = Character c rest
  | otherwise = Byte 0xED (Byte (0x80 .|. shiftR (ord c) 6 .&. 63) (Byte (0x80 .|. ord c .&. 63) rest))
