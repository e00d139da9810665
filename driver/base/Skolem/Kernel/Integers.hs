-- The arithmetic of Int, Integer and Word.

instance Num Int where
  x + y = intAdd x y
  x - y = intSubtract x y
  x * y = intMultiply x y
  negate x = intSubtract 0 x
  abs x = if intLess x 0 then intSubtract 0 x else x
  signum x
    | intLess x 0 = intSubtract 0 1
    | intEqual x 0 = 0
    | otherwise = 1
  fromInteger n = integerToInt n

instance Real Int where
  toRational n = intToInteger n :% 1

instance Integral Int where
  quot n d = intQuot n d
  rem n d = intRem n d
  div n d = intDiv n d
  mod n d = intMod n d
  quotRem n d = let !r = intRem n d in (intQuot n d, r)
  divMod n d = let !r = intMod n d in (intDiv n d, r)
  toInteger n = intToInteger n

instance Num Integer where
  x + y = integerAdd x y
  x - y = integerSubtract x y
  x * y = integerMultiply x y
  negate x = integerSubtract 0 x
  abs x = if integerLess x 0 then integerSubtract 0 x else x
  signum x
    | integerLess x 0 = integerSubtract 0 1
    | integerEqual x 0 = 0
    | otherwise = 1
  fromInteger n = n

instance Real Integer where
  toRational n = n :% 1

-- A remainder from the quotient costs a multiplication, which is cheaper than a second division.
instance Integral Integer where
  quot n d = integerQuot n d
  rem n d = integerRem n d
  div n d = integerDiv n d
  mod n d = integerMod n d
  quotRem n d = let { !q = integerQuot n d; !r = n - q * d } in (q, r)
  divMod n d = let { !q = integerDiv n d; !r = n - q * d } in (q, r)
  toInteger n = n

-- | The bits of an Int, read as unsigned.
newtype Word = Word Int

instance Eq Word where
  Word x == Word y = intEqual x y

instance Ord Word where
  compare (Word x) (Word y)
    | wordLess x y = LT
    | intEqual x y = EQ
    | otherwise = GT
  Word x < Word y = wordLess x y
  Word x <= Word y = not (wordLess y x)
  Word x > Word y = wordLess y x
  Word x >= Word y = not (wordLess x y)

instance Bounded Word where
  minBound = Word 0
  maxBound = Word (negate 1)

instance Enum Word where
  succ n = if n == maxBound then succError "Word" else n + 1
  pred n = if n == minBound then predError "Word" else n - 1
  toEnum n = if n < 0 then toEnumError "Word" n (Word 0, maxBound) else Word n
  fromEnum (Word n) = if n < 0 then fromEnumError "Word" (Word n) else n
  enumFrom = integralEnumFrom
  enumFromThen = integralEnumFromThen
  enumFromTo = integralEnumFromTo
  enumFromThenTo = integralEnumFromThenTo

instance Num Word where
  Word x + Word y = Word (x + y)
  Word x - Word y = Word (x - y)
  Word x * Word y = Word (x * y)
  negate (Word x) = Word (negate x)
  abs x = x
  signum (Word x) = Word (if x == 0 then 0 else 1)
  fromInteger n = Word (integerToInt n)

instance Real Word where
  toRational n = toInteger n :% 1

instance Integral Word where
  quot (Word n) (Word d) = Word (wordQuot n d)
  rem (Word n) (Word d) = Word (wordRem n d)
  div n d = quot n d
  mod n d = rem n d
  quotRem n d = let { !q = quot n d; !r = rem n d } in (q, r)
  divMod n d = quotRem n d
  toInteger (Word n) = wordToInteger n
