{-# LANGUAGE ExtendedLiterals, MagicHash, UnboxedSums, UnboxedTuples #-}

-- Primitive literals, unboxed tuples and unboxed sums, in expressions and in patterns.
import GHC.Exts

triangle :: Int# -> Int# -> Int#
triangle total 0# = total
triangle total n = triangle (total +# n) (n -# 1#)

divide :: Int# -> Int# -> (# (# #) | (# Int#, Int# #) #)
divide _ 0# = (# (# #) | #)
divide a b = (# | (# quotInt# a b, remInt# a b #) #)

report :: (# (# #) | (# Int#, Int# #) #) -> String
report (# _ | #) = "by zero"
report (# | (# q, r #) #) = show (I# q, I# r)

sign :: Int# -> Char#
sign -1# = '-'#
sign _ = '+'#

main :: IO ()
main = do
  print (I# (triangle 0# 100#))
  putStrLn (report (divide -7# 2#))
  putStrLn (report (divide 1# 0#))
  print (C# (sign -1#), C# (sign 1#), W# 0xff##, F# 1.5#, D# -0.0##, D# (1e3## /## 8.0##))
  print (unpackCString# "bytes"#, I# (int8ToInt# 200#Int8), W# (word8ToWord# 0x101#Word8))
  -- The components of an unboxed tuple stay lazy.
  case (# , 'b', #) undefined True of (# _, letter, flag #) -> print (letter, flag)
