-- | Between text and bytes.
module Data.Text.Encoding
  ( decodeLatin1, decodeASCII, decodeUtf8, decodeUtf8', decodeUtf8With,
    decodeUtf8Lenient, decodeASCII', decodeASCIIPrefix, Decoding (..), streamDecodeUtf8, streamDecodeUtf8With,
    decodeUtf16LE, decodeUtf16BE, decodeUtf32LE, decodeUtf32BE,
    decodeUtf16LEWith, decodeUtf16BEWith, decodeUtf32LEWith, decodeUtf32BEWith,
    encodeUtf8, encodeUtf8Builder, encodeUtf16LE, encodeUtf16BE, encodeUtf32LE, encodeUtf32BE,
  )
where

import Data.ByteString (ByteString)
import Data.Text (Text)
import Data.Text.Encoding.Error
import qualified Skolem.Packed as Packed
import Skolem.Packed.Builder (slices)
import Skolem.Packed.ByteBuilder (Builder (..))
import Skolem.Packed.Encoding (Order (..))
import qualified Skolem.Packed.Encoding as Packed

decodeLatin1, decodeASCII, decodeUtf8, decodeUtf16LE, decodeUtf16BE, decodeUtf32LE, decodeUtf32BE :: ByteString -> Text
decodeLatin1 = Packed.decodeLatin1
decodeASCII = Packed.decodeASCII
decodeUtf8 = decodeUtf8With strictDecode
decodeUtf16LE = decodeUtf16LEWith strictDecode
decodeUtf16BE = decodeUtf16BEWith strictDecode
decodeUtf32LE = decodeUtf32LEWith strictDecode
decodeUtf32BE = decodeUtf32BEWith strictDecode

decodeUtf8' :: ByteString -> Either UnicodeException Text
decodeUtf8' = Packed.decodeUtf8Either

decodeUtf8With, decodeUtf16LEWith, decodeUtf16BEWith, decodeUtf32LEWith, decodeUtf32BEWith ::
  OnDecodeError -> ByteString -> Text
decodeUtf8With = Packed.decodeUtf8With
decodeUtf16LEWith = Packed.decodeUtf16With LE
decodeUtf16BEWith = Packed.decodeUtf16With BE
decodeUtf32LEWith = Packed.decodeUtf32With LE
decodeUtf32BEWith = Packed.decodeUtf32With BE

encodeUtf8, encodeUtf16LE, encodeUtf16BE, encodeUtf32LE, encodeUtf32BE :: Text -> ByteString
encodeUtf8 = Packed.convert
encodeUtf16LE = Packed.encodeUtf16 LE
encodeUtf16BE = Packed.encodeUtf16 BE
encodeUtf32LE = Packed.encodeUtf32 LE
encodeUtf32BE = Packed.encodeUtf32 BE

encodeUtf8Builder :: Text -> Builder
encodeUtf8Builder text = Builder (slices text)

decodeUtf8Lenient :: ByteString -> Text
decodeUtf8Lenient = decodeUtf8With lenientDecode

decodeASCIIPrefix :: ByteString -> (Text, ByteString)
decodeASCIIPrefix bytes = case Packed.span (< '\x80') bytes of (ascii, rest) -> (Packed.convert ascii, rest)

decodeASCII' :: ByteString -> Maybe Text
decodeASCII' bytes = case decodeASCIIPrefix bytes of (text, rest) -> if Packed.null rest then Just text else Nothing

-- | The text so far, the start of a character that is not complete, and what goes on from there.
data Decoding = Some !Text !ByteString (ByteString -> Decoding)

instance Show Decoding where
  showsPrec precedence (Some text pending _) =
    showParen (precedence > 10) (showString "Some " . shows text . showChar ' ' . shows pending . showString " _")

streamDecodeUtf8 :: ByteString -> Decoding
streamDecodeUtf8 = streamDecodeUtf8With strictDecode

streamDecodeUtf8With :: OnDecodeError -> ByteString -> Decoding
streamDecodeUtf8With handler bytes = case Packed.decodeWhole "Data.Text.Encoding" handler (Packed.toSlice bytes) of
  (decoded, unfinished) ->
    let pending = Packed.fromSlice unfinished
     in Some (Packed.fromSlices decoded) pending (\more -> streamDecodeUtf8With handler (pending <> more))
