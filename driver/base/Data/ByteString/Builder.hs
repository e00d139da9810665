-- | Putting bytes together from many small parts, each appended in constant time.
module Data.ByteString.Builder
  ( Builder, toLazyByteString, hPutBuilder, writeFile, byteString, lazyByteString, shortByteString,
    char7, char8, charUtf8, string7, string8, stringUtf8,
    int8, int8Dec, int8HexFixed, int16BE, int16LE, int16Dec, int16HexFixed, int32BE, int32LE, int32Dec, int32HexFixed,
    int64BE, int64LE, int64Dec, int64HexFixed, word8, word8Dec, word8Hex, word8HexFixed, word16BE, word16LE,
    word16Dec, word16Hex, word16HexFixed, word32BE, word32LE, word32Dec, word32Hex, word32HexFixed, word64BE,
    word64LE, word64Dec, word64Hex, word64HexFixed, intDec, integerDec, wordDec, wordHex, floatBE, floatLE, floatDec,
    floatHexFixed, doubleBE, doubleLE, doubleDec, doubleHexFixed,
    byteStringHex, lazyByteStringHex,
    FloatFormat, formatFloat, formatDouble, standard, standardDefaultPrecision, scientific, generic,
  )
where

import Control.Exception (bracket)
import Data.Bits (bit, shiftL, shiftR, (.&.), (.|.))
import Data.ByteString (StrictByteString)
import Data.ByteString.Lazy (LazyByteString)
import Data.ByteString.Short (ShortByteString)
import Data.Char (intToDigit, ord)
import Data.Int
import Data.Word
import Numeric (floatToDigits, showEFloat, showFFloat, showHex)
import Prelude hiding (writeFile)
import Skolem.Kernel (Handle, IOMode (..), hClose, openFileFor, requireWritable)
import qualified Skolem.Packed as Packed
import Skolem.Packed.Builder
import Skolem.Packed.ByteBuilder

hPutBuilder :: Handle -> Builder -> IO ()
hPutBuilder handle builder = requireWritable "hPut" handle >> Packed.hPutStr handle (toLazyByteString builder)

writeFile :: FilePath -> Builder -> IO ()
writeFile path builder = bracket (openFileFor "withBinaryFile" path WriteMode) hClose (`hPutBuilder` builder)

-- * Bytes and characters

byteString, byteStringHex :: StrictByteString -> Builder
byteString = Builder . slices
byteStringHex = foldMap word8HexFixed . Packed.unpack

lazyByteString, lazyByteStringHex :: LazyByteString -> Builder
lazyByteString = Builder . slices
lazyByteStringHex = foldMap word8HexFixed . Packed.unpack

shortByteString :: ShortByteString -> Builder
shortByteString = Builder . slices

char7, char8, charUtf8 :: Char -> Builder
char7 c = Builder (piece (Byte (ord c .&. 127)))
char8 c = Builder (piece (Byte (ord c)))
charUtf8 c = Builder (piece (putUtf8 c))

string7, string8 :: String -> Builder
string7 text = Builder (pieces (\c -> Byte (ord c .&. 127)) text)
string8 text = Builder (pieces (\c -> Byte (ord c)) text)

-- * Numbers

-- | These take the number of bytes.
bigEndian, littleEndian, fixedHex :: Int -> Word -> Builder
bigEndian count bits = bytesAt [8 * count - 8, 8 * count - 16 .. 0] bits
littleEndian count bits = bytesAt [0, 8 .. 8 * count - 8] bits
fixedHex count bits =
  string8 [intToDigit (fromIntegral (shiftR bits shift .&. 15)) | shift <- [8 * count - 4, 8 * count - 8 .. 0]]

bytesAt :: [Int] -> Word -> Builder
bytesAt shifts bits = Builder (pieces (Byte . fromIntegral . shiftR bits) shifts)

shortestHex :: Word -> Builder
shortestHex bits = string8 (showHex bits "")

-- | As IEEE 754 lays a number out, with an exponent of so many bits.
bitsOf :: RealFloat a => Int -> a -> Word
bitsOf exponentBits x = sign .|. fromInteger magnitude
  where
    fractionBits, lowest, power :: Int
    fractionBits = floatDigits x - 1
    lowest = fst (floatRange x) - floatDigits x
    (mantissa, power) = decodeFloat x
    sign :: Word
    sign = if mantissa < 0 || isNegativeZero x then bit (exponentBits + fractionBits) else 0
    -- The mantissa's leading bit is not stored, and adds one to the exponent here.
    magnitude :: Integer
    magnitude
      | mantissa == 0 = 0
      | power < lowest = shiftR (abs mantissa) (lowest - power)
      | otherwise = shiftL (toInteger (power - lowest)) fractionBits + abs mantissa

int8, int8Dec, int8HexFixed :: Int8 -> Builder
int8 = bigEndian 1 . fromIntegral
int8Dec = string8 . show
int8HexFixed = fixedHex 1 . fromIntegral

int16BE, int16LE, int16Dec, int16HexFixed :: Int16 -> Builder
int16BE = bigEndian 2 . fromIntegral
int16LE = littleEndian 2 . fromIntegral
int16Dec = string8 . show
int16HexFixed = fixedHex 2 . fromIntegral

int32BE, int32LE, int32Dec, int32HexFixed :: Int32 -> Builder
int32BE = bigEndian 4 . fromIntegral
int32LE = littleEndian 4 . fromIntegral
int32Dec = string8 . show
int32HexFixed = fixedHex 4 . fromIntegral

int64BE, int64LE, int64Dec, int64HexFixed :: Int64 -> Builder
int64BE = bigEndian 8 . fromIntegral
int64LE = littleEndian 8 . fromIntegral
int64Dec = string8 . show
int64HexFixed = fixedHex 8 . fromIntegral

word8, word8Dec, word8Hex, word8HexFixed :: Word8 -> Builder
word8 = bigEndian 1 . fromIntegral
word8Dec = string8 . show
word8Hex = shortestHex . fromIntegral
word8HexFixed = fixedHex 1 . fromIntegral

word16BE, word16LE, word16Dec, word16Hex, word16HexFixed :: Word16 -> Builder
word16BE = bigEndian 2 . fromIntegral
word16LE = littleEndian 2 . fromIntegral
word16Dec = string8 . show
word16Hex = shortestHex . fromIntegral
word16HexFixed = fixedHex 2 . fromIntegral

word32BE, word32LE, word32Dec, word32Hex, word32HexFixed :: Word32 -> Builder
word32BE = bigEndian 4 . fromIntegral
word32LE = littleEndian 4 . fromIntegral
word32Dec = string8 . show
word32Hex = shortestHex . fromIntegral
word32HexFixed = fixedHex 4 . fromIntegral

word64BE, word64LE, word64Dec, word64Hex, word64HexFixed :: Word64 -> Builder
word64BE = bigEndian 8 . fromIntegral
word64LE = littleEndian 8 . fromIntegral
word64Dec = string8 . show
word64Hex = shortestHex . fromIntegral
word64HexFixed = fixedHex 8 . fromIntegral

intDec :: Int -> Builder
intDec = string8 . show

integerDec :: Integer -> Builder
integerDec = string8 . show

wordDec, wordHex :: Word -> Builder
wordDec = string8 . show
wordHex = shortestHex

floatBE, floatLE, floatDec, floatHexFixed :: Float -> Builder
floatBE = bigEndian 4 . bitsOf 8
floatLE = littleEndian 4 . bitsOf 8
floatDec = string8 . show
floatHexFixed = fixedHex 4 . bitsOf 8

doubleBE, doubleLE, doubleDec, doubleHexFixed :: Double -> Builder
doubleBE = bigEndian 8 . bitsOf 11
doubleLE = littleEndian 8 . bitsOf 11
doubleDec = string8 . show
doubleHexFixed = fixedHex 8 . bitsOf 11

-- * Formats of fractions

data FloatFormat = Standard (Maybe Int) | Scientific | Generic

standard :: Int -> FloatFormat
standard places = Standard (Just places)

standardDefaultPrecision, scientific, generic :: FloatFormat
standardDefaultPrecision = Standard Nothing
scientific = Scientific
generic = Generic

formatFloat :: FloatFormat -> Float -> Builder
formatFloat format x = string8 (formatted format x)

formatDouble :: FloatFormat -> Double -> Builder
formatDouble format x = string8 (formatted format x)

formatted :: (RealFloat a, Show a) => FloatFormat -> a -> String
formatted format x = case format of
  Scientific -> showEFloat Nothing x ""
  Standard Nothing -> showFFloat Nothing x ""
  Standard (Just places) | x /= 0 && not (isNaN x || isInfinite x) -> ['-' | x < 0] ++ rounded (max 0 places)
  _ -> show x
  where
    -- The shortest digits that identify the number are rounded, with a half going up.
    rounded :: Int -> String
    rounded places = show units ++ ['.' | places > 0] ++ drop 1 (show (10 ^ places + part))
      where
        (digits, point) = floatToDigits 10 (abs x)
        kept = foldl' (\total digit -> 10 * total + toInteger digit) 0 (take (point + places + 1) (digits ++ repeat 0))
        (units, part) = ((kept + 5) `quot` 10) `quotRem` (10 ^ places)
