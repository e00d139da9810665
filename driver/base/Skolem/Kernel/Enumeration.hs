-- Bounded and Enum.

class Bounded a where
  minBound :: a
  maxBound :: a

class Enum a where
  succ :: a -> a
  pred :: a -> a
  toEnum :: Int -> a
  fromEnum :: a -> Int
  enumFrom :: a -> [a]
  enumFromThen :: a -> a -> [a]
  enumFromTo :: a -> a -> [a]
  enumFromThenTo :: a -> a -> a -> [a]

  succ x = toEnum (fromEnum x + 1)
  pred x = toEnum (fromEnum x - 1)
  enumFrom x = map toEnum (enumFrom (fromEnum x))
  enumFromThen x y = map toEnum (enumFromThen (fromEnum x) (fromEnum y))
  enumFromTo x limit = map toEnum (intsFromTo (fromEnum x) (fromEnum limit))
  enumFromThenTo x y limit = map toEnum (intsFromThenTo (fromEnum x) (fromEnum y) (fromEnum limit))

boundedEnumFrom :: (Enum a, Bounded a) => a -> [a]
boundedEnumFrom x = enumFromTo x maxBound

boundedEnumFromThen :: (Enum a, Bounded a) => a -> a -> [a]
boundedEnumFromThen x y = enumFromThenTo x y (if fromEnum y >= fromEnum x then maxBound else minBound)

integralEnumFrom :: (Integral a, Bounded a) => a -> [a]
integralEnumFrom x = integralEnumFromTo x maxBound

integralEnumFromThen :: (Integral a, Bounded a) => a -> a -> [a]
integralEnumFromThen x y = integralEnumFromThenTo x y (if y >= x then maxBound else minBound)

integralEnumFromTo :: Integral a => a -> a -> [a]
integralEnumFromTo x limit = map fromInteger (integersFromTo (toInteger x) (toInteger limit))

integralEnumFromThenTo :: Integral a => a -> a -> a -> [a]
integralEnumFromThenTo x y limit = map fromInteger (enumFromThenTo (toInteger x) (toInteger y) (toInteger limit))

-- A fractional sequence multiplies its stride, so that rounding errors do not add up.
fractionalEnumFrom :: Fractional a => a -> [a]
fractionalEnumFrom start = go 0
  where
    go !count = let !x = start + count in x : go (count + 1)

fractionalEnumFromThen :: Fractional a => a -> a -> [a]
fractionalEnumFromThen start next = go 0
  where
    stride = next - start
    go !count = let !x = start + count * stride in x : go (count + 1)

fractionalEnumFromTo :: (Ord a, Fractional a) => a -> a -> [a]
fractionalEnumFromTo start limit = let end = limit + 1 / 2 in takeWhile (\x -> x <= end) (fractionalEnumFrom start)

fractionalEnumFromThenTo :: (Ord a, Fractional a) => a -> a -> a -> [a]
fractionalEnumFromThenTo start next limit = takeWhile within (fractionalEnumFromThen start next)
  where
    end = limit + (next - start) / 2
    within = if next >= start then \x -> x <= end else \x -> x >= end

-- Each of these failures takes the name of the type.
succError :: String -> a
succError name = errorWithoutStackTrace ("Enum.succ{" ++ name ++ "}: tried to take `succ' of maxBound")

predError :: String -> a
predError name = errorWithoutStackTrace ("Enum.pred{" ++ name ++ "}: tried to take `pred' of minBound")

toEnumError :: Show a => String -> Int -> (a, a) -> b
toEnumError name tag limits =
  errorWithoutStackTrace ("Enum.toEnum{" ++ name ++ "}: tag (" ++ show tag ++ ") is outside of bounds " ++ show limits)

fromEnumError :: Show a => String -> a -> b
fromEnumError name x =
  errorWithoutStackTrace ("Enum.fromEnum{" ++ name ++ "}: value (" ++ show x ++ ") is outside of Int's bounds " ++ show limits)
  where
    limits :: (Int, Int)
    limits = (minBound, maxBound)

badEnumArgument :: String -> a
badEnumArgument method = errorWithoutStackTrace ("Prelude.Enum." ++ method ++ ": bad argument")

instance Bounded () where
  minBound = ()
  maxBound = ()

instance Enum () where
  succ _ = badEnumArgument "().succ"
  pred _ = badEnumArgument "().pred"
  toEnum tag = if tag == 0 then () else badEnumArgument "().toEnum"
  fromEnum () = 0
  enumFrom = boundedEnumFrom
  enumFromThen = boundedEnumFromThen

instance Bounded Bool where
  minBound = False
  maxBound = True

instance Enum Bool where
  succ x = if x then badEnumArgument "Bool.succ" else True
  pred x = if x then False else badEnumArgument "Bool.pred"
  toEnum 0 = False
  toEnum 1 = True
  toEnum _ = badEnumArgument "Bool.toEnum"
  fromEnum x = if x then 1 else 0
  enumFrom = boundedEnumFrom
  enumFromThen = boundedEnumFromThen

instance Enum Ordering where
  succ GT = badEnumArgument "Ordering.succ"
  succ x = toEnum (fromEnum x + 1)
  pred LT = badEnumArgument "Ordering.pred"
  pred x = toEnum (fromEnum x - 1)
  toEnum 0 = LT
  toEnum 1 = EQ
  toEnum 2 = GT
  toEnum _ = badEnumArgument "Ordering.toEnum"
  fromEnum LT = 0
  fromEnum EQ = 1
  fromEnum GT = 2
  enumFrom = boundedEnumFrom
  enumFromThen = boundedEnumFromThen

instance Bounded Char where
  minBound = '\0'
  maxBound = '\x10FFFF'

instance Enum Char where
  succ c = if c == maxBound then badEnumArgument "Char.succ" else intToChar (charToInt c + 1)
  pred c = if c == minBound then badEnumArgument "Char.pred" else intToChar (charToInt c - 1)
  toEnum = chr
  fromEnum c = charToInt c
  enumFrom = boundedEnumFrom
  enumFromThen = boundedEnumFromThen
  enumFromTo c limit = charactersFromTo (charToInt c) (charToInt limit)

charactersFromTo :: Int -> Int -> String
charactersFromTo code limit
  | code > limit = []
  | otherwise = let !c = intToChar code in c : charactersFromTo (code + 1) limit

instance Bounded Int where
  minBound = intShiftLeft 1 63
  maxBound = 9223372036854775807

instance Enum Int where
  succ n =
    if n == maxBound then errorWithoutStackTrace "Prelude.Enum.succ{Int}: tried to take `succ' of maxBound" else n + 1
  pred n =
    if n == minBound then errorWithoutStackTrace "Prelude.Enum.pred{Int}: tried to take `pred' of minBound" else n - 1
  toEnum n = n
  fromEnum n = n
  enumFrom n = intsFromTo n maxBound
  enumFromThen n next = intsFromThenTo n next (if next >= n then maxBound else minBound)
  enumFromTo = intsFromTo
  enumFromThenTo = intsFromThenTo

-- The loops over Int stop before the addition that could overflow.
intsFromTo :: Int -> Int -> [Int]
intsFromTo n limit
  | n < limit = n : intsFromTo (n + 1) limit
  | n == limit = [n]
  | otherwise = []

intsFromThenTo :: Int -> Int -> Int -> [Int]
intsFromThenTo n next limit
  | next >= n = if next <= limit then n : intsUp next stride (limit - stride) else if n <= limit then [n] else []
  | otherwise = if next >= limit then n : intsDown next stride (limit - stride) else if n >= limit then [n] else []
  where
    stride :: Int
    stride = next - n

intsUp :: Int -> Int -> Int -> [Int]
intsUp n !stride beforeLast = if n > beforeLast then [n] else n : intsUp (n + stride) stride beforeLast

intsDown :: Int -> Int -> Int -> [Int]
intsDown n !stride beforeLast = if n < beforeLast then [n] else n : intsDown (n + stride) stride beforeLast

instance Enum Integer where
  succ n = n + 1
  pred n = n - 1
  toEnum n = intToInteger n
  fromEnum n = integerToInt n
  enumFrom n = integersBy n 1
  enumFromThen n next = integersBy n (next - n)
  enumFromTo = integersFromTo
  enumFromThenTo n next limit = if next >= n then integersUp n (next - n) limit else integersDown n (next - n) limit

integersBy :: Integer -> Integer -> [Integer]
integersBy !n stride = n : integersBy (n + stride) stride

integersFromTo :: Integer -> Integer -> [Integer]
integersFromTo n limit = if n > limit then [] else n : integersFromTo (n + 1) limit

integersUp :: Integer -> Integer -> Integer -> [Integer]
integersUp n !stride limit = if n > limit then [] else n : integersUp (n + stride) stride limit

integersDown :: Integer -> Integer -> Integer -> [Integer]
integersDown n !stride limit = if n < limit then [] else n : integersDown (n + stride) stride limit
