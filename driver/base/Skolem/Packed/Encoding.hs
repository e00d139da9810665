-- | Between text and bytes, strict or lazy alike.
module Skolem.Packed.Encoding
  ( Order (..), decodeUtf8With, decodeUtf8Either, decodeWhole, decodeLatin1, decodeASCII
  , decodeUtf16With, decodeUtf32With, encodeUtf16, encodeUtf32, encodePath, decodePath
  ) where

import Control.Exception (evaluate, try)
import Data.Bits (shiftL, shiftR, (.&.), (.|.))
import Data.Char (chr, ord)
import Data.Text.Encoding.Error (OnDecodeError, UnicodeException, strictDecode)
import Data.Typeable (Typeable)
import Skolem.Builtin (bytesIndex, bytesWrite, utf8Index, utf8Validate, utf8Write)
import Skolem.Kernel (performIO)
import Skolem.Packed.Builder (Pieces (..), build, pieces)
import Skolem.Packed.Class
import qualified Skolem.Packed.Cut as Packed
import qualified Skolem.Packed.Elements as Packed
import Skolem.Packed.Slice

-- * UTF-8. What is well formed is shared, and not copied

decodeUtf8With :: forall b t. (Packed b, Packed t) => OnDecodeError -> b -> t
decodeUtf8With handler input = fromSlices (foldrSlices step atEnd input noBytes)
  where
    origin :: String
    origin = if isLazy @b then "Data.Text.Internal.Encoding" else "Data.Text.Encoding"
    step :: Slice -> (Slice -> [Slice]) -> Slice -> [Slice]
    step slice next pending = case decodeWhole origin handler (appendSlices pending slice) of
      (decoded, unfinished) -> decoded ++ next unfinished
    atEnd :: Slice -> [Slice]
    atEnd (Slice bytes start end) = [replacement origin handler (bytesIndex bytes at) | at <- [start .. end - 1]]

decodeUtf8Either :: (Packed b, Packed t, Typeable t) => b -> Either UnicodeException t
decodeUtf8Either input = performIO (try (evaluate (Packed.byteCount decoded `seq` decoded)))
  where
    decoded = decodeUtf8With strictDecode input

-- | The text, and the start of a character that more bytes may complete. The String is for the handler's message.
decodeWhole :: String -> OnDecodeError -> Slice -> ([Slice], Slice)
decodeWhole origin handler = go []
  where
    go :: [Slice] -> Slice -> ([Slice], Slice)
    go done slice@(Slice bytes start end)
      | valid == end || isUnfinished (from valid slice) = (reverse (upTo valid slice : done), from valid slice)
      | otherwise =
          let !mended = replacement origin handler (bytesIndex bytes valid)
           in go (mended : upTo valid slice : done) (from (valid + 1) slice)
      where
        valid = utf8Validate bytes start end

-- | Whatever may follow the first byte of a character includes the lowest or the highest continuation.
isUnfinished :: Slice -> Bool
isUnfinished slice = size slice < 4 && any completes [0x80, 0xBF]
  where
    completes :: Int -> Bool
    completes byte = case appendSlices slice (thrice byte) of
      Slice bytes start end -> utf8Validate bytes start end - start > size slice
    thrice :: Int -> Slice
    thrice byte = create 3 (\target -> 3 <$ mapM_ (\at -> bytesWrite target at byte) [0, 1, 2])

replacement :: String -> OnDecodeError -> Int -> Slice
replacement origin handler byte = case handler (origin ++ ": Invalid UTF-8 stream") (Just (fromByte byte)) of
  Nothing -> noBytes
  Just c -> create 4 (\target -> utf8Write target 0 c)

-- * Paths, in which the surrogate 0xDC00 + b stands for a byte b that is not UTF-8

encodePath :: Packed b => FilePath -> b
encodePath path = build 64 (pieces put path)
  where
    put :: Char -> Pieces -> Pieces
    put c = if c >= '\xDC80' && c <= '\xDCFF' then Byte (ord c) else Character c

decodePath :: Packed b => b -> FilePath
decodePath input = go start
  where
    Slice bytes start end = toSlice input
    go :: Int -> FilePath
    go position
      | position >= end = []
      | validEnd == position = chr (0xDC00 + bytesIndex bytes position) : go (position + 1)
      | otherwise =
          [utf8Index bytes at | at <- [position .. validEnd - 1], bytesIndex bytes at .&. 0xC0 /= 0x80] ++ go validEnd
      where
        validEnd = utf8Validate bytes position end

-- * One byte for each character

decodeLatin1, decodeASCII :: forall b t. (Packed b, Packed t) => b -> t
decodeLatin1 input = foldrSlices (\slice -> Packed.append (widen (fromSlice slice))) empty input
  where
    widen :: b -> t
    widen part = if Packed.all (< '\x80') part then convert part else Packed.pack (Packed.unpack part :: String)
decodeASCII input = fromSlices (map checked (toSlices input))
  where
    checked :: Slice -> Slice
    checked slice@(Slice bytes start end) = case seek @b (>= '\x80') slice of
      position
        | position == end -> slice
        | otherwise -> errorWithoutStackTrace $
            "decodeASCII: detected non-ASCII codepoint " ++ show (bytesIndex bytes position)
              ++ " at position " ++ show (position - start)

-- * UTF-16 and UTF-32

data Order = BE | LE
  deriving (Show)

-- | Of the bytes of one unit.
mostSignificantFirst :: Order -> [a] -> [a]
mostSignificantFirst BE = id
mostSignificantFirst LE = reverse

-- | A unit of so many bytes, and the rest.
takeUnit :: Order -> Int -> String -> Maybe (Int, String)
takeUnit order width input = case splitAt width input of
  (bytes, rest) | length bytes == width ->
    Just (foldl' (\unit c -> shiftL unit 8 .|. ord c) 0 (mostSignificantFirst order bytes), rest)
  _ -> Nothing

isSurrogate :: Int -> Bool
isSurrogate unit = unit >= 0xD800 && unit <= 0xDFFF

decodeUtf16With, decodeUtf32With :: (Packed b, Packed t) => Order -> OnDecodeError -> b -> t
decodeUtf16With order = decodeUnits ("16" ++ show order) $ \input -> takeUnit order 2 input >>= \(first, rest) ->
  case takeUnit order 2 rest of
    _ | not (isSurrogate first) -> Just (first, rest)
    Just (second, after) | first < 0xDC00 && isSurrogate second && second >= 0xDC00 ->
      Just (0x10000 + shiftL (first - 0xD800) 10 + (second - 0xDC00), after)
    _ -> Nothing
decodeUtf32With order = decodeUnits ("32" ++ show order) $ \input -> takeUnit order 4 input >>= \(unit, rest) ->
  if isSurrogate unit || unit > 0x10FFFF then Nothing else Just (unit, rest)

-- | After a fault, it goes on from the next byte.
decodeUnits :: forall b t. (Packed b, Packed t) => String -> (String -> Maybe (Int, String)) -> OnDecodeError -> b -> t
decodeUnits encoding next handler input = Packed.pack (go (Packed.unpack input))
  where
    go :: String -> String
    go [] = []
    go bytes@(_ : others) = case next bytes of
      Just (point, rest) -> chr point : go rest
      Nothing -> maybe id (:) (handler message Nothing) (go others)
    message :: String
    message =
      "Data.Text." ++ (if isLazy @b then "Lazy" else "Internal") ++ ".Encoding.Fusion.streamUtf" ++ encoding
        ++ ": Invalid UTF-" ++ encoding ++ " stream"

encodeUtf16, encodeUtf32 :: (Packed t, Packed b) => Order -> t -> b
encodeUtf16 order text = encodeUnits order 2 (concatMap (units . ord) (Packed.unpack text))
  where
    units :: Int -> [Int]
    units point
      | point < 0x10000 = [point]
      | otherwise = [0xD800 + shiftR (point - 0x10000) 10, 0xDC00 + (point .&. 0x3FF)]
encodeUtf32 order text = encodeUnits order 4 (map ord (Packed.unpack text))

encodeUnits :: Packed b => Order -> Int -> [Int] -> b
encodeUnits order width units = Packed.pack [chr (shiftR unit shift .&. 255) | unit <- units, shift <- shifts]
  where
    shifts :: [Int]
    shifts = mostSignificantFirst order [8 * (width - 1), 8 * (width - 2) .. 0]
