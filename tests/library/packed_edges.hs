{-# LANGUAGE OverloadedStrings #-}
-- Text and bytes where no list is a model: messages, encodings, numbers, cases, laziness and large values.
import Control.Exception
import qualified Data.ByteString as B
import qualified Data.ByteString.Builder as BB
import qualified Data.ByteString.Char8 as C
import qualified Data.ByteString.Lazy as BL
import qualified Data.ByteString.Lazy.Char8 as CL
import qualified Data.ByteString.Short as Short
import Data.Semigroup (stimes)
import qualified Data.Text as T
import qualified Data.Text.Encoding as E
import qualified Data.Text.Encoding.Error as Error
import qualified Data.Text.Lazy as TL
import qualified Data.Text.Lazy.Builder as TB
import qualified Data.Text.Lazy.Builder.Int as TB
import qualified Data.Text.Lazy.Builder.RealFloat as TB
import qualified Data.Text.Lazy.Encoding as EL
import qualified Data.Text.Lazy.Read as RL
import qualified Data.Text.Read as R
import Text.Printf (printf)

attempt :: Show a => a -> IO ()
attempt x = (evaluate (length (show x)) >> print x) `catch` \e -> putStrLn ("! " ++ takeWhile (/= '\n') (show (e :: SomeException)))

on :: Show b => a -> [a -> b] -> IO ()
on x = mapM_ (\f -> attempt (f x))

initials :: T.Text -> String
initials T.Empty = ""
initials (first T.:< rest) = first : initials (T.drop 1 (T.dropWhile (/= ' ') rest))

main :: IO ()
main = do
  on "" [T.head, T.last, T.maximum, T.foldl1' max, (`T.index` 0), (`T.index` (-1))]
  on "" [T.tail, T.replace "" "a", stimes (-1), fst . (`T.breakOnEnd` "a")]
  on "" [TL.init, TL.replace "" "a", TL.cycle]
  on "" [B.head, B.minimum, B.foldr1' max, (`B.index` 0), (`B.index` (-1))]
  on "" [BL.last, (`BL.index` 3) . ("a" <>)]
  on "" [Short.head, Short.foldl1 max, (`Short.index` 3)]

  on "\xff\&a\xd8" [E.decodeUtf8, E.decodeASCII, E.decodeLatin1, E.decodeUtf16BE, E.decodeUtf32LE, E.decodeUtf8With Error.ignore]
  on "\xff\&a\xd8" [EL.decodeUtf8, EL.decodeUtf16LE]
  mapM_ (print . E.decodeUtf8Lenient) ["a\xe2\x82x\xf0\x9f\x98", "\xc0\x80", "\xed\xa0\x80", "\xf4\x90\x80\x80", "\xe0\x80"]
  mapM_ (print . E.decodeUtf8') ["\xce\xbb", "a\x80"]
  print (EL.decodeUtf8With Error.lenientDecode (BL.fromChunks ["\xf0", "\x9f\x98", "\x80\xe2", "x"]))
  case E.streamDecodeUtf8 "a\xe2\x82" of first@(E.Some _ _ next) -> print (first, next "\xac!")
  print (E.decodeUtf16LEWith (Error.replace '?') "a\0\0\xd8\&b\0c", E.encodeUtf16BE "a😀", E.decodeASCIIPrefix "ab\xff", T.pack "\xd800")

  on "0xfFg" [R.decimal @Int, R.hexadecimal, R.signed R.decimal . T.cons '-' . T.drop 2]
  mapM_ (print . R.double) ["", ".5", "1.", "1e", "-1.5E+2x", "+0.1", "1e400", "-0"]
  print (RL.rational (TL.fromChunks ["12", "3.4", "5e-1 "]) :: Either String (Rational, TL.Text))
  print (map C.readInt ["99999999999999999999", "+5x", "-9223372036854775808", "-"], map C.readWord8 ["255", "256", "+1"])
  print (map C.readInteger ["999999999999999999 ", "9999999999999999999 ", "12", "/", ":"])
  print (CL.readInteger (CL.fromChunks ["-1234567890123456", "78901234567890123 "]), C.readNatural "007")

  on "hello wORLD o'neil ßa 1a ǆx ﬁx ΑΣ İı ẞµ ᾳ ᾲ" [T.toUpper, T.toLower, T.toTitle, T.toCaseFold]
  print (T.center 6 'x' "a", T.breakOnAll "aa" "aaaxaa", T.commonPrefixes "λxa" "λxb", T.measureOff 5 "aλ", initials "to be or")
  print (C.pack "λ", C.elem '\x161' "a", B.unfoldrN 2 (\x -> Just (x, x + 1)) 1, B.breakSubstring "" "ab", B.isValidUtf8 "\xce")
  printf "%5s|%-3s|\n" ("ab" :: T.Text) ("c" :: TL.Text)

  print (BB.word16BE 258 <> BB.int32LE (-2) <> BB.word8HexFixed 10 <> BB.wordHex 255 <> BB.intDec (-7) <> BB.stringUtf8 "λ\xd800")
  print (map BB.doubleHexFixed [1, -0.0, 5.0e-324, 2.3e-308, 1 / 0], map BB.floatHexFixed [-2.5, 1.0e-45], BB.byteStringHex "\1\255")
  on [0, -1.5, 1234.5678, 0.05, 0.0004, 1e7, 1 / 0] [map (BB.formatDouble format) | format <- [BB.generic, BB.scientific, BB.standard 2, BB.standard 0]]
  print (TB.decimal (-12 :: Int) <> TB.hexadecimal (255 :: Int))
  on [0, -1.5, 1234.5678, 0.05, 1e7 :: Double] [map (TB.formatRealFloat format places) | format <- [minBound ..], places <- [Nothing, Just 0, Just 2]]

  print (TL.take 5 (TL.toUpper (TL.cycle "ab")), take 2 (TL.words (TL.cycle "a λ ")), take 2 (TL.splitOn "b," (TL.cycle "ab,")))
  print (BL.take 4 (BL.iterate (* 2) 1), BL.take 3 (BL.dropEnd 2 (BL.repeat 97)), take 2 (CL.lines ("a\nb\nc" <> undefined)))
  print (TL.take 2 (TB.toLazyText ("ab" <> TB.flush <> undefined)), BL.take 3 (BB.toLazyByteString (foldMap BB.intDec [1 ..])))
  print (TL.take 3 (EL.decodeUtf8 (BL.cycle "\xce\xbb")), TL.head (TL.pack (cycle "z")))

  let large = T.replicate 9000 "aλ😀"
  print (T.length large, B.length (E.encodeUtf8 large), T.count "😀a" large, T.length (T.map (const '€') (T.replicate 3000 "a")))
