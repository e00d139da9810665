-- | Hashes of 128 bits, by MD5.
module GHC.Fingerprint (Fingerprint (..), fingerprint0, fingerprintString, fingerprintFingerprints) where

import Data.Bits
import Data.Word (Word32, Word64)
import Numeric (showHex)

data Fingerprint = Fingerprint !Word64 !Word64
  deriving (Eq, Ord)

instance Show Fingerprint where
  show (Fingerprint high low) = concat [replicate (16 - length digits) '0' ++ digits | half <- [high, low], let digits = showHex half ""]

fingerprint0 :: Fingerprint
fingerprint0 = Fingerprint 0 0

fingerprintString :: String -> Fingerprint
fingerprintString = md5 . concatMap (reverse . lowBytes 4 . fromEnum)

fingerprintFingerprints :: [Fingerprint] -> Fingerprint
fingerprintFingerprints parts = md5 (concat [reverse (lowBytes 8 half) | Fingerprint high low <- parts, half <- [high, low]])

-- | The lowest comes first.
lowBytes :: Integral a => Int -> a -> [Int]
lowBytes count n = [fromIntegral n `shiftR` (8 * at) .&. 255 | at <- [0 .. count - 1]]

fromLowBytes :: Num a => [Int] -> a
fromLowBytes = foldr (\byte higher -> fromIntegral byte + 256 * higher) 0

piecesOf :: Int -> [a] -> [[a]]
piecesOf size = takeWhile (not . null) . map (take size) . iterate (drop size)

data Registers = Registers !Word32 !Word32 !Word32 !Word32

-- | As RFC 1321 defines it.
md5 :: [Int] -> Fingerprint
md5 message = Fingerprint (half a b) (half c d)
  where
    size = length message
    padded = message ++ 128 : replicate ((55 - size) `mod` 64) 0 ++ lowBytes 8 (8 * size)
    blocks = piecesOf 16 (map fromLowBytes (piecesOf 4 padded))
    Registers a b c d = foldl' absorb (Registers 0x67452301 0xefcdab89 0x98badcfe 0x10325476) blocks
    half x y = fromLowBytes (reverse (concatMap (lowBytes 4) [x, y]))

absorb :: Registers -> [Word32] -> Registers
absorb start@(Registers a0 b0 c0 d0) block = case foldl' operation start [0 .. 63] of
  Registers a b c d -> Registers (a0 + a) (b0 + b) (c0 + c) (d0 + d)
  where
    operation :: Registers -> Int -> Registers
    operation (Registers a b c d) i = Registers d (b + rotateL total (turns !! (i `mod` 4))) b c
      where
        total = a + mixed + floor (abs (sin (fromIntegral (i + 1) :: Double)) * 4294967296) + block !! (position `mod` 16)
        (mixed, position, turns) = case i `div` 16 of
          0 -> (b .&. c .|. complement b .&. d, i, [7, 12, 17, 22])
          1 -> (d .&. b .|. complement d .&. c, 5 * i + 1, [5, 9, 14, 20])
          2 -> (b `xor` c `xor` d, 3 * i + 5, [4, 11, 16, 23])
          _ -> (c `xor` (b .|. complement d), 7 * i, [6, 10, 15, 21])
