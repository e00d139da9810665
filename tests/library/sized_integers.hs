import Control.Exception
import Data.Bits
import Data.Int
import Data.Ix
import Data.Word
import Numeric.Natural

attempt :: Show a => a -> String -> IO ()
attempt x label = (evaluate (length (show x)) >> say (show x)) `catch` \(failure :: SomeException) -> say (show failure)
  where
    say text = putStrLn (label ++ ": " ++ takeWhile (/= '\n') text)

exercise :: forall a. (Show a, Read a, Bounded a, Integral a, FiniteBits a, Ix a) => a -> IO ()
exercise _ = do
  let samples = [minBound, maxBound, 0, 1, fromInteger (-77), fromInteger 0x123456789abcdef1] :: [a]
  print samples
  print [x + 100 | x <- samples]
  print [x * x - negate (abs x) + signum x | x <- samples]
  print [(quotRem x 7, divMod x 7) | x <- samples]
  print [(shiftL x 3, shiftR x 3, shift x 70, shift x (-70)) | x <- samples]
  print [(rotate x 3, rotateR x 67, complement x, clearBit x 0) | x <- samples]
  print [(popCount x, countLeadingZeros x, countTrailingZeros x, testBit x 7, testBit x 40) | x <- samples]
  print (isSigned (0 :: a), bitSizeMaybe (0 :: a), read "300" :: a, index (2, 9) (5 :: a), range (3, 5 :: a))
  print ([maxBound - 2 ..] :: [a], take 3 [5, 3 ..] :: [a], showsPrec 11 (minBound :: a) "")
  print (map toIntegralSized [-1, 200, 70000 :: Integer] :: [Maybe a])

main :: IO ()
main = do
  exercise (0 :: Int8) >> exercise (0 :: Int16) >> exercise (0 :: Int32) >> exercise (0 :: Int64) >> exercise (0 :: Int)
  exercise (0 :: Word8) >> exercise (0 :: Word16) >> exercise (0 :: Word32) >> exercise (0 :: Word64)
  attempt (toEnum 300 :: Word8) "toEnum"
  attempt (succ maxBound :: Int8) "succ"
  attempt (pred 0 :: Word16) "pred"
  attempt (minBound `div` (-1) :: Int8) "div"
  attempt (1 `mod` 0 :: Word32) "mod"
  attempt (shiftL 1 (-1) :: Int) "shiftL"
  print (byteSwap16 0x1234, byteSwap32 0x12345678, byteSwap64 0x0102030405060708, bitReverse8 3, bitReverse64 5)
  print [(x .&. 12, x .|. 12, xor x 12, complement x, shift x 65, shiftR x 1, popCount x, testBit x 99) | x <- [5, -5 :: Integer]]
  print (And 6 <> And 3 :: And Word8, mempty :: Iff Word8, foldMap Xor [True, True], 1 .<<. 4 .|. 1 .^. 3 :: Int)
  attempt (1 - 2 :: Natural) "subtract"
  attempt (read "-1" :: Natural) "read"
  attempt (toEnum (-1) :: Natural) "toEnum"
  print ([5, 3 ..] :: [Natural], divMod (2 ^ 70) 9 :: (Natural, Natural), minusNaturalMaybe 1 2, clearBit (7 :: Natural) 1)
  print (testBit (5 :: Integer) (-1), [maxBound - 1 :: Int64 ..], [1, 0 :: Word64 ..], fromEnum (-3 :: Int64))
  attempt (succ (maxBound :: Int64)) "succ"
  attempt (pred (minBound :: Int64)) "pred"
  attempt (succ (maxBound :: Word64)) "succ"
  attempt (pred (0 :: Word64)) "pred"
  attempt (toEnum (-1) :: Word64) "toEnum"
  attempt (fromEnum (maxBound :: Word64)) "fromEnum"
