import Data.Complex
import Data.Ratio

main :: IO ()
main = do
  print [(quotRem n d, divMod n d) | n <- [7, -7 :: Int], d <- [2, -2]]
  print [(quotRem n d, divMod n d) | n <- [10 ^ 20 + 1, -7], d <- [3, -3]]
  print (minBound :: Int, maxBound + 1 :: Int, fromInteger (2 ^ 64 + 5) :: Int, -1 :: Word, maxBound `div` 3 :: Word)
  print (gcd 12 (-18), gcd 0 0, lcm 4 6, 2 ^ 100, 2 ^^ (-2), 1.1 ^ 13, signum (-3), abs (-3))
  print ([1, 3 .. 8], [5, 3 .. 0], [3 .. 1], take 3 [1, 1 .. 1], ['a', 'c' .. 'g'], [False ..], [GT, EQ ..])
  print ([maxBound - 1 :: Int ..], [minBound + 2, minBound + 1 :: Int ..], [minBound, 0 :: Int ..], [maxBound - 1 :: Word ..])
  print ([0.1, 0.2 .. 1.0], [1.0 .. 3.5], [3, 2.5 .. 1 :: Float], [1 % 2 .. 2])
  print [(round x, truncate x, floor x, ceiling x) | x <- [2.5, 3.5, -2.5, -0.2, 1e20]]
  print [(round x, truncate x, floor x, ceiling x) | x <- [5 % 2, 7 % 2, -5 % 2, -8 % 3]]
  print (properFraction (-3.75), properFraction (7 % 2), toRational 0.75, fromRational (1 % 3) :: Float, realToFrac (0.1 :: Float) :: Double)
  print [0.1, 0.01, 1234567, 12345678, 1e21, 1e23, 5.0e-324, 1.7976931348623157e308, -0.0, 1 / 0, 0 / 0, 0.1 + 0.2]
  print ([0.1, 16777217, 1e-45, pi, sqrt 2, 1 / 3] :: [Float], Just (-1.5), Just (-1 / 0), Just (-3))
  print (decodeFloat 1.5, encodeFloat 3 4 :: Double, significand 8, exponent 8, scaleFloat 3 1.5, scaleFloat maxBound 1)
  print ([atan2 y x | y <- [1, 0, -0.0, -1], x <- [1, 0, -0.0, -1]], logBase 2 1024, exp 1, sin 1, 2 ** 0.5)
  print (isNaN (0 / 0), isDenormalized 5.0e-324, isNegativeZero (-0.0), compare (0 / 0) 1, max (0 / 0) 1, signum (-0.0))
  print (3 % (-6), 1 % 2 + 1 % 3, recip (-2 % 3), numerator (4 % 6), Just (1 % 2), compare (1 % 3) (1 % 2))
  print (approxRational pi 0.001, approxRational (-0.3) 0.05, approxRational 0.1 0.2)
  print ((1 :+ 2) * (3 :+ (-4)), (1 :+ 2) / (3 :+ 4), magnitude (3e200 :+ 4e200), polar (0 :+ 2), sqrt ((-4) :+ 0), signum (3 :+ 4))
  print [fmap (\x -> round (x * 1e9)) (f (0.3 :+ (-0.4))) | f <- [exp, log, sin, cos, tan, asin, acos, atan, sinh, tanh, asinh, acosh, atanh, (** 2.5)]]
  print [f x :: Integer | f <- [round, truncate, ceiling, floor, fst . properFraction], x <- [1 / 0, -1 / 0 :: Float]]
