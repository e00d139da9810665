{-# LANGUAGE DataKinds, MagicHash, UnboxedTuples #-}

import Control.Exception
import GHC.Exts
import GHC.IO (IO (..), unIO)
import GHC.Int
import GHC.ST (ST (..), runST)
import GHC.Word

sumTo :: Int# -> Int# -> Int#
sumTo total 0# = total
sumTo total n = sumTo (total +# n) (n -# 1#)

counted :: Int -> Int
counted start = runST $ ST $ \s -> case newMutVar# start s of
  (# s, cell #) -> case readMutVar# cell s of
    (# s, n #) -> case writeMutVar# cell (n + 1) s of
      s -> readMutVar# cell s

letters :: IO String
letters = IO $ \s -> case newArray# 3# 'a' s of
  (# s, cells #) -> case freezeArray# cells 0# 2# (writeArray# cells 1# 'b' s) of
    (# s, copy #) -> case unsafeFreezeArray# cells (writeArray# cells 1# 'c' s) of
      (# s, whole #) -> (# s, contents copy ++ contents whole #)
  where
    contents array = [case indexArray# array at of (# x #) -> x | I# at <- [0 .. I# (sizeofArray# array) - 1]]

bytes :: (Int, Word8, Int16, Int)
bytes = runRW# $ \s -> case newByteArray# 8# s of
  (# s, cells #) -> case unsafeFreezeByteArray# cells (writeIntArray# cells 0# -258# s) of
    (# _, array #) ->
      (I# (indexIntArray# array 0#), W8# (indexWord8Array# array 1#), I16# (indexInt16Array# array 0#), I# (sizeofByteArray# array))

main :: IO ()
main = do
  print (I# (sumTo 0# 100#), I# (quotInt# -7# 2#), I# (uncheckedIShiftRL# -1# 60#), isTrue# (3# <=# 2#))
  print (case timesInt2# 4611686018427387904# 6# of (# c, high, low #) -> map (\f -> f ()) [\_ -> I# c, \_ -> I# high, \_ -> I# low])
  print (case addIntC# 9223372036854775807# 1# of (# n, c #) -> (I# n, I# c), W# (minusWord# 0## 1##), W# (popCnt# 255##))
  print (D# (sqrtDouble# 2.0## *## 2.0## **## 3.0##), F# (plusFloat# 1.5# (int2Float# 2#)), I# (double2Int# -2.7##))
  print (C# (chr# (ord# 'a'# +# 1#)), unpackCString# (plusAddr# "hello"# 2#), C# (indexCharOffAddr# "ab"# 2#))
  print (I8# (plusInt8# (intToInt8# 127#) (intToInt8# 1#)), W16# (notWord16# (wordToWord16# 1##)), I# (narrow8Int# 200#))
  print (counted 4, bytes)
  letters >>= putStrLn
  let twice = IO (\s -> case unIO (putStrLn "effect") s of (# s, () #) -> (# s, () #))
  twice >> twice
  IO (catch# (raiseIO# (toException Overflow)) (\problem -> unIO (print (problem :: SomeException))))
  evaluate (I# (error "unlifted" $ ())) `catch` \(ErrorCall message) -> 0 <$ putStrLn message
  IO $ \s -> case mkWeak# twice 'w' (unIO (putStrLn "finalised")) s of
    (# s, weak #) -> case deRefWeak# weak s of
      (# s, alive, x #) -> case finalizeWeak# weak s of
        (# s, _, finalise #) -> case deRefWeak# weak s of
          (# s, later, _ #) -> unIO (print (I# alive, x, I# later, I# (() `seq` 1#)) >> IO finalise) s
  print (the "aa", sortWith negate [1, 3, 2], groupWith even [1 .. 5], fromList [1, 2] :: [Int], build (\c n -> c 'x' n))
  print (TupleRep [BoxedRep Lifted, IntRep], [minBound .. maxBound :: VecCount])
