-- The arithmetic of Double and Float. An operation on Float is that on Double, rounded.

instance Num Double where
  x + y = doubleAdd x y
  x - y = doubleSubtract x y
  x * y = doubleMultiply x y
  negate x = doubleNegate x
  abs x = doubleAbs x
  signum x
    | x > 0 = 1
    | x < 0 = doubleNegate 1
    | otherwise = x
  fromInteger n = integerToDouble n

instance Real Double where
  toRational x = case doubleDecode x of
    (mantissa, power)
      | power >= 0 -> integerShift mantissa power :% 1
      | otherwise -> lowestTerms mantissa (integerShift 1 (negate power))

instance Fractional Double where
  x / y = doubleDivide x y
  recip x = doubleDivide 1 x
  fromRational (n :% d) = doubleFromRatio n d

instance Floating Double where
  pi = 3.141592653589793
  exp x = doubleExp x
  log x = doubleLog x
  sqrt x = doubleSqrt x
  sin x = doubleSin x
  cos x = doubleCos x
  tan x = doubleTan x
  asin x = doubleAsin x
  acos x = doubleAcos x
  atan x = doubleAtan x
  sinh x = doubleSinh x
  cosh x = doubleCosh x
  tanh x = doubleTanh x
  asinh x = doubleAsinh x
  acosh x = doubleAcosh x
  atanh x = doubleAtanh x
  x ** y = doublePower x y
  logBase base x = doubleLog x / doubleLog base
  log1p x = doubleLog1p x
  expm1 x = doubleExpm1 x
  log1pexp x
    | x <= 18 = log1p (exp x)
    | otherwise = x + exp (negate x)
  log1mexp x
    | x > negate (log 2) = log (negate (expm1 x))
    | otherwise = log1p (negate (exp x))

instance RealFrac Double where
  properFraction x =
    let !whole = doubleTruncate x
     in (fromInteger whole, if isInfinite x || isNaN x then 0 else x - integerToDouble whole)
  truncate x = fromInteger (doubleTruncate x)
  round x = fromInteger (doubleRound x)
  ceiling x = fromInteger (doubleCeiling x)
  floor x = fromInteger (doubleFloor x)

instance RealFloat Double where
  floatRadix _ = 2
  floatDigits _ = 53
  floatRange _ = (negate 1021, 1024)
  decodeFloat x = doubleDecode x
  encodeFloat mantissa power = doubleEncode mantissa power
  isNaN x = x /= x
  isInfinite x = abs x > 1.7976931348623157e308
  isDenormalized x = x /= 0 && abs x < 2.2250738585072014e-308
  isNegativeZero x = x == 0 && 1 / x < 0
  isIEEE _ = True

instance Enum Double where
  succ x = x + 1
  pred x = x - 1
  toEnum n = integerToDouble (intToInteger n)
  fromEnum x = integerToInt (doubleTruncate x)
  enumFrom = fractionalEnumFrom
  enumFromThen = fractionalEnumFromThen
  enumFromTo = fractionalEnumFromTo
  enumFromThenTo = fractionalEnumFromThenTo

throughDouble :: (Double -> Double) -> Float -> Float
throughDouble f x = doubleToFloat (f (floatToDouble x))

instance Num Float where
  x + y = doubleToFloat (floatToDouble x + floatToDouble y)
  x - y = doubleToFloat (floatToDouble x - floatToDouble y)
  x * y = doubleToFloat (floatToDouble x * floatToDouble y)
  negate x = throughDouble negate x
  abs x = throughDouble abs x
  signum x = throughDouble signum x
  fromInteger n = floatEncode n 0

instance Real Float where
  toRational x
    | isInfinite x || isNaN x = case floatDecode x of (mantissa, power) -> integerShift mantissa power :% 1
    | otherwise = toRational (floatToDouble x)

instance Fractional Float where
  x / y = doubleToFloat (floatToDouble x / floatToDouble y)
  fromRational (n :% d) = floatFromRatio n d

instance Floating Float where
  pi = 3.1415927
  exp x = throughDouble exp x
  log x = throughDouble log x
  sqrt x = throughDouble sqrt x
  sin x = throughDouble sin x
  cos x = throughDouble cos x
  tan x = throughDouble tan x
  asin x = throughDouble asin x
  acos x = throughDouble acos x
  atan x = throughDouble atan x
  sinh x = throughDouble sinh x
  cosh x = throughDouble cosh x
  tanh x = throughDouble tanh x
  asinh x = throughDouble asinh x
  acosh x = throughDouble acosh x
  atanh x = throughDouble atanh x
  log1p x = throughDouble log1p x
  expm1 x = throughDouble expm1 x
  log1pexp x = throughDouble log1pexp x
  log1mexp x = throughDouble log1mexp x
  x ** y = doubleToFloat (floatToDouble x ** floatToDouble y)

-- The number that the bits spell. An infinity or NaN rounds to that, and it is finite as a Double.
spelledByBits :: Float -> Double
spelledByBits x
  | x - x == 0 = floatToDouble x
  | otherwise = case floatDecode x of (mantissa, power) -> doubleEncode mantissa power

instance RealFrac Float where
  properFraction x = case properFraction (spelledByBits x) of
    (whole, fraction) -> (whole, doubleToFloat fraction)
  truncate x = truncate (spelledByBits x)
  round x = round (spelledByBits x)
  ceiling x = ceiling (spelledByBits x)
  floor x = floor (spelledByBits x)

instance RealFloat Float where
  floatRadix _ = 2
  floatDigits _ = 24
  floatRange _ = (negate 125, 128)
  decodeFloat x = floatDecode x
  encodeFloat mantissa power = floatEncode mantissa power
  isNaN x = x /= x
  isInfinite x = isInfinite (floatToDouble x)
  isDenormalized x = x /= 0 && abs x < 1.17549435e-38
  isNegativeZero x = isNegativeZero (floatToDouble x)
  isIEEE _ = True

instance Enum Float where
  succ x = x + 1
  pred x = x - 1
  toEnum n = fromIntegral n
  fromEnum x = truncate x
  enumFrom = fractionalEnumFrom
  enumFromThen = fractionalEnumFromThen
  enumFromTo = fractionalEnumFromTo
  enumFromThenTo = fractionalEnumFromThenTo
