-- Fractions. One is always in lowest terms, with a positive denominator.

infixl 7 %

data Ratio a = !a :% !a

type Rational = Ratio Integer

(%) :: Integral a => a -> a -> Ratio a
n % d = if d < 0 then lowestTerms (negate n) (negate d) else lowestTerms n d

-- The denominator is not negative.
lowestTerms :: Integral a => a -> a -> Ratio a
lowestTerms n d
  | d == 0 = raiseException RatioZeroDenominator
  | otherwise = let !common = fromInteger (integerGcd (toInteger n) (toInteger d)) in quot n common :% quot d common

numerator :: Ratio a -> a
numerator (n :% _) = n

denominator :: Ratio a -> a
denominator (_ :% d) = d

instance Eq a => Eq (Ratio a) where
  (a :% b) == (c :% d) = a == c && b == d

instance Integral a => Ord (Ratio a) where
  compare (a :% b) (c :% d) = compare (a * d) (c * b)

instance Integral a => Num (Ratio a) where
  (a :% b) + (c :% d) = lowestTerms (a * d + c * b) (b * d)
  (a :% b) - (c :% d) = lowestTerms (a * d - c * b) (b * d)
  (a :% b) * (c :% d) = lowestTerms (a * c) (b * d)
  negate (n :% d) = negate n :% d
  abs (n :% d) = abs n :% d
  signum (n :% _) = signum n :% 1
  fromInteger n = fromInteger n :% 1

instance Integral a => Real (Ratio a) where
  toRational (n :% d) = toInteger n :% toInteger d

instance Integral a => Fractional (Ratio a) where
  (a :% b) / (c :% d) = (a * d) % (b * c)
  recip (n :% d)
    | n == 0 = raiseException RatioZeroDenominator
    | n < 0 = negate d :% negate n
    | otherwise = d :% n
  fromRational (n :% d) = fromInteger n % fromInteger d

instance Integral a => RealFrac (Ratio a) where
  properFraction (n :% d) = case quotRem n d of
    (whole, left) -> (fromIntegral whole, left :% d)

instance Integral a => Enum (Ratio a) where
  succ x = x + 1
  pred x = x - 1
  toEnum n = fromIntegral n :% 1
  fromEnum x = integerToInt (truncate x)
  enumFrom = fractionalEnumFrom
  enumFromThen = fractionalEnumFromThen
  enumFromTo = fractionalEnumFromTo
  enumFromThenTo = fractionalEnumFromThenTo

instance Show a => Show (Ratio a) where
  showsPrec context (n :% d) = showParen (context > 7) (showsPrec 8 n . showString " % " . showsPrec 8 d)
