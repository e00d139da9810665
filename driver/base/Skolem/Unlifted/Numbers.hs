{-# LANGUAGE MagicHash, UnboxedTuples #-}

-- | The operations on unlifted numbers of the machine's size, on characters and on addresses.
module Skolem.Unlifted.Numbers where

import Data.Bits
import Data.Int (Int16, Int32, Int8)
import Data.Word (Word16, Word32, Word8)
import Numeric (expm1, log1p)
import Skolem.Builtin (charToInt, doubleToFloat, floatToDouble, intShiftLeft, intShiftRight, intToChar, wordShiftRight)
import Skolem.Unlifted

infixl 7 *#, *##, /##
infixl 6 +#, -#, +##, -##
infix 4 ==#, /=#, <#, <=#, >#, >=#, ==##, /=##, <##, <=##, >##, >=##

truth :: Bool -> Int#
truth holds = MkInt# (if holds then 1 else 0)

overflows :: Integer -> Bool
overflows n = n /= toInteger (fromInteger n :: Int)

highWord :: Integer -> Word#
highWord n = MkWord# (fromInteger (shiftR n 64))

-- * Int#

(+#), (-#), (*#), quotInt#, remInt#, andI#, orI#, xorI#, uncheckedIShiftL#, uncheckedIShiftRA#, uncheckedIShiftRL#,
  mulIntMayOflo# ::
    Int# -> Int# -> Int#
(+#) (MkInt# x) (MkInt# y) = MkInt# (x + y)
(-#) (MkInt# x) (MkInt# y) = MkInt# (x - y)
(*#) (MkInt# x) (MkInt# y) = MkInt# (x * y)
quotInt# (MkInt# x) (MkInt# y) = MkInt# (quot x y)
remInt# (MkInt# x) (MkInt# y) = MkInt# (rem x y)
andI# (MkInt# x) (MkInt# y) = MkInt# (x .&. y)
orI# (MkInt# x) (MkInt# y) = MkInt# (x .|. y)
xorI# (MkInt# x) (MkInt# y) = MkInt# (xor x y)
uncheckedIShiftL# (MkInt# x) (MkInt# y) = MkInt# (intShiftLeft x y)
uncheckedIShiftRA# (MkInt# x) (MkInt# y) = MkInt# (intShiftRight x y)
uncheckedIShiftRL# (MkInt# x) (MkInt# y) = MkInt# (wordShiftRight x y)
mulIntMayOflo# (MkInt# x) (MkInt# y) = truth (overflows (toInteger x * toInteger y))

negateInt#, notI# :: Int# -> Int#
negateInt# (MkInt# x) = MkInt# (negate x)
notI# (MkInt# x) = MkInt# (complement x)

(==#), (/=#), (<#), (<=#), (>#), (>=#) :: Int# -> Int# -> Int#
(==#) (MkInt# x) (MkInt# y) = truth (x == y)
(/=#) (MkInt# x) (MkInt# y) = truth (x /= y)
(<#) (MkInt# x) (MkInt# y) = truth (x < y)
(<=#) (MkInt# x) (MkInt# y) = truth (x <= y)
(>#) (MkInt# x) (MkInt# y) = truth (x > y)
(>=#) (MkInt# x) (MkInt# y) = truth (x >= y)

quotRemInt#, addIntC#, subIntC# :: Int# -> Int# -> (# Int#, Int# #)
quotRemInt# (MkInt# x) (MkInt# y) = (# MkInt# (quot x y), MkInt# (rem x y) #)
addIntC# (MkInt# x) (MkInt# y) = (# MkInt# (x + y), truth (overflows (toInteger x + toInteger y)) #)
subIntC# (MkInt# x) (MkInt# y) = (# MkInt# (x - y), truth (overflows (toInteger x - toInteger y)) #)

-- | Whether the high word is needed, the high word and the low word.
timesInt2# :: Int# -> Int# -> (# Int#, Int#, Int# #)
timesInt2# (MkInt# x) (MkInt# y) = (# truth (overflows whole), MkInt# (fromInteger (shiftR whole 64)), MkInt# (x * y) #)
  where
    whole :: Integer
    whole = toInteger x * toInteger y

int2Word# :: Int# -> Word#
int2Word# (MkInt# x) = MkWord# (fromIntegral x)

int2Double# :: Int# -> Double#
int2Double# (MkInt# x) = MkDouble# (fromIntegral x)

int2Float# :: Int# -> Float#
int2Float# (MkInt# x) = MkFloat# (fromIntegral x)

chr# :: Int# -> Char#
chr# (MkInt# x) = MkChar# (intToChar x)

narrow8Int#, narrow16Int#, narrow32Int# :: Int# -> Int#
narrow8Int# (MkInt# x) = MkInt# (fromIntegral (fromIntegral x :: Int8))
narrow16Int# (MkInt# x) = MkInt# (fromIntegral (fromIntegral x :: Int16))
narrow32Int# (MkInt# x) = MkInt# (fromIntegral (fromIntegral x :: Int32))

-- * Word#

plusWord#, minusWord#, timesWord#, quotWord#, remWord#, and#, or#, xor# :: Word# -> Word# -> Word#
plusWord# (MkWord# x) (MkWord# y) = MkWord# (x + y)
minusWord# (MkWord# x) (MkWord# y) = MkWord# (x - y)
timesWord# (MkWord# x) (MkWord# y) = MkWord# (x * y)
quotWord# (MkWord# x) (MkWord# y) = MkWord# (quot x y)
remWord# (MkWord# x) (MkWord# y) = MkWord# (rem x y)
and# (MkWord# x) (MkWord# y) = MkWord# (x .&. y)
or# (MkWord# x) (MkWord# y) = MkWord# (x .|. y)
xor# (MkWord# x) (MkWord# y) = MkWord# (xor x y)

not#, popCnt#, clz#, ctz#, narrow8Word#, narrow16Word#, narrow32Word# :: Word# -> Word#
not# (MkWord# x) = MkWord# (complement x)
popCnt# (MkWord# x) = MkWord# (fromIntegral (popCount x))
clz# (MkWord# x) = MkWord# (fromIntegral (countLeadingZeros x))
ctz# (MkWord# x) = MkWord# (fromIntegral (countTrailingZeros x))
narrow8Word# (MkWord# x) = MkWord# (fromIntegral (fromIntegral x :: Word8))
narrow16Word# (MkWord# x) = MkWord# (fromIntegral (fromIntegral x :: Word16))
narrow32Word# (MkWord# x) = MkWord# (fromIntegral (fromIntegral x :: Word32))

uncheckedShiftL#, uncheckedShiftRL# :: Word# -> Int# -> Word#
uncheckedShiftL# (MkWord# x) (MkInt# y) = MkWord# (unsafeShiftL x y)
uncheckedShiftRL# (MkWord# x) (MkInt# y) = MkWord# (unsafeShiftR x y)

eqWord#, neWord#, ltWord#, leWord#, gtWord#, geWord# :: Word# -> Word# -> Int#
eqWord# (MkWord# x) (MkWord# y) = truth (x == y)
neWord# (MkWord# x) (MkWord# y) = truth (x /= y)
ltWord# (MkWord# x) (MkWord# y) = truth (x < y)
leWord# (MkWord# x) (MkWord# y) = truth (x <= y)
gtWord# (MkWord# x) (MkWord# y) = truth (x > y)
geWord# (MkWord# x) (MkWord# y) = truth (x >= y)

quotRemWord#, plusWord2#, timesWord2# :: Word# -> Word# -> (# Word#, Word# #)
quotRemWord# (MkWord# x) (MkWord# y) = (# MkWord# (quot x y), MkWord# (rem x y) #)
plusWord2# (MkWord# x) (MkWord# y) = (# highWord (toInteger x + toInteger y), MkWord# (x + y) #)
timesWord2# (MkWord# x) (MkWord# y) = (# highWord (toInteger x * toInteger y), MkWord# (x * y) #)

addWordC#, subWordC# :: Word# -> Word# -> (# Word#, Int# #)
addWordC# (MkWord# x) (MkWord# y) = (# MkWord# (x + y), truth (x + y < x) #)
subWordC# (MkWord# x) (MkWord# y) = (# MkWord# (x - y), truth (x < y) #)

word2Int# :: Word# -> Int#
word2Int# (MkWord# x) = MkInt# (fromIntegral x)

word2Double# :: Word# -> Double#
word2Double# (MkWord# x) = MkDouble# (fromIntegral x)

word2Float# :: Word# -> Float#
word2Float# (MkWord# x) = MkFloat# (fromIntegral x)

-- * Char#

eqChar#, neChar#, ltChar#, leChar#, gtChar#, geChar# :: Char# -> Char# -> Int#
eqChar# (MkChar# x) (MkChar# y) = truth (x == y)
neChar# (MkChar# x) (MkChar# y) = truth (x /= y)
ltChar# (MkChar# x) (MkChar# y) = truth (x < y)
leChar# (MkChar# x) (MkChar# y) = truth (x <= y)
gtChar# (MkChar# x) (MkChar# y) = truth (x > y)
geChar# (MkChar# x) (MkChar# y) = truth (x >= y)

ord# :: Char# -> Int#
ord# (MkChar# x) = MkInt# (charToInt x)

-- * Double#

(+##), (-##), (*##), (/##), (**##) :: Double# -> Double# -> Double#
(+##) (MkDouble# x) (MkDouble# y) = MkDouble# (x + y)
(-##) (MkDouble# x) (MkDouble# y) = MkDouble# (x - y)
(*##) (MkDouble# x) (MkDouble# y) = MkDouble# (x * y)
(/##) (MkDouble# x) (MkDouble# y) = MkDouble# (x / y)
(**##) (MkDouble# x) (MkDouble# y) = MkDouble# (x ** y)

(==##), (/=##), (<##), (<=##), (>##), (>=##) :: Double# -> Double# -> Int#
(==##) (MkDouble# x) (MkDouble# y) = truth (x == y)
(/=##) (MkDouble# x) (MkDouble# y) = truth (x /= y)
(<##) (MkDouble# x) (MkDouble# y) = truth (x < y)
(<=##) (MkDouble# x) (MkDouble# y) = truth (x <= y)
(>##) (MkDouble# x) (MkDouble# y) = truth (x > y)
(>=##) (MkDouble# x) (MkDouble# y) = truth (x >= y)

negateDouble#, fabsDouble#, expDouble#, expm1Double#, logDouble#, log1pDouble#, sqrtDouble#, sinDouble#,
  cosDouble#, tanDouble#, asinDouble#, acosDouble#, atanDouble#, sinhDouble#, coshDouble#, tanhDouble#, asinhDouble#,
  acoshDouble#, atanhDouble# ::
    Double# -> Double#
negateDouble# (MkDouble# x) = MkDouble# (negate x)
fabsDouble# (MkDouble# x) = MkDouble# (abs x)
expDouble# (MkDouble# x) = MkDouble# (exp x)
expm1Double# (MkDouble# x) = MkDouble# (expm1 x)
logDouble# (MkDouble# x) = MkDouble# (log x)
log1pDouble# (MkDouble# x) = MkDouble# (log1p x)
sqrtDouble# (MkDouble# x) = MkDouble# (sqrt x)
sinDouble# (MkDouble# x) = MkDouble# (sin x)
cosDouble# (MkDouble# x) = MkDouble# (cos x)
tanDouble# (MkDouble# x) = MkDouble# (tan x)
asinDouble# (MkDouble# x) = MkDouble# (asin x)
acosDouble# (MkDouble# x) = MkDouble# (acos x)
atanDouble# (MkDouble# x) = MkDouble# (atan x)
sinhDouble# (MkDouble# x) = MkDouble# (sinh x)
coshDouble# (MkDouble# x) = MkDouble# (cosh x)
tanhDouble# (MkDouble# x) = MkDouble# (tanh x)
asinhDouble# (MkDouble# x) = MkDouble# (asinh x)
acoshDouble# (MkDouble# x) = MkDouble# (acosh x)
atanhDouble# (MkDouble# x) = MkDouble# (atanh x)

double2Int# :: Double# -> Int#
double2Int# (MkDouble# x) = MkInt# (truncate x)

double2Word# :: Double# -> Word#
double2Word# (MkDouble# x) = MkWord# (truncate x)

-- * Float#

plusFloat#, minusFloat#, timesFloat#, divideFloat#, powerFloat# :: Float# -> Float# -> Float#
plusFloat# (MkFloat# x) (MkFloat# y) = MkFloat# (x + y)
minusFloat# (MkFloat# x) (MkFloat# y) = MkFloat# (x - y)
timesFloat# (MkFloat# x) (MkFloat# y) = MkFloat# (x * y)
divideFloat# (MkFloat# x) (MkFloat# y) = MkFloat# (x / y)
powerFloat# (MkFloat# x) (MkFloat# y) = MkFloat# (x ** y)

eqFloat#, neFloat#, ltFloat#, leFloat#, gtFloat#, geFloat# :: Float# -> Float# -> Int#
eqFloat# (MkFloat# x) (MkFloat# y) = truth (x == y)
neFloat# (MkFloat# x) (MkFloat# y) = truth (x /= y)
ltFloat# (MkFloat# x) (MkFloat# y) = truth (x < y)
leFloat# (MkFloat# x) (MkFloat# y) = truth (x <= y)
gtFloat# (MkFloat# x) (MkFloat# y) = truth (x > y)
geFloat# (MkFloat# x) (MkFloat# y) = truth (x >= y)

negateFloat#, fabsFloat#, expFloat#, expm1Float#, logFloat#, log1pFloat#, sqrtFloat#, sinFloat#, cosFloat#,
  tanFloat#, asinFloat#, acosFloat#, atanFloat#, sinhFloat#, coshFloat#, tanhFloat#, asinhFloat#, acoshFloat#,
  atanhFloat# ::
    Float# -> Float#
negateFloat# (MkFloat# x) = MkFloat# (negate x)
fabsFloat# (MkFloat# x) = MkFloat# (abs x)
expFloat# (MkFloat# x) = MkFloat# (exp x)
expm1Float# (MkFloat# x) = MkFloat# (expm1 x)
logFloat# (MkFloat# x) = MkFloat# (log x)
log1pFloat# (MkFloat# x) = MkFloat# (log1p x)
sqrtFloat# (MkFloat# x) = MkFloat# (sqrt x)
sinFloat# (MkFloat# x) = MkFloat# (sin x)
cosFloat# (MkFloat# x) = MkFloat# (cos x)
tanFloat# (MkFloat# x) = MkFloat# (tan x)
asinFloat# (MkFloat# x) = MkFloat# (asin x)
acosFloat# (MkFloat# x) = MkFloat# (acos x)
atanFloat# (MkFloat# x) = MkFloat# (atan x)
sinhFloat# (MkFloat# x) = MkFloat# (sinh x)
coshFloat# (MkFloat# x) = MkFloat# (cosh x)
tanhFloat# (MkFloat# x) = MkFloat# (tanh x)
asinhFloat# (MkFloat# x) = MkFloat# (asinh x)
acoshFloat# (MkFloat# x) = MkFloat# (acosh x)
atanhFloat# (MkFloat# x) = MkFloat# (atanh x)

float2Int# :: Float# -> Int#
float2Int# (MkFloat# x) = MkInt# (truncate x)

float2Word# :: Float# -> Word#
float2Word# (MkFloat# x) = MkWord# (truncate x)

double2Float# :: Double# -> Float#
double2Float# (MkDouble# x) = MkFloat# (doubleToFloat x)

float2Double# :: Float# -> Double#
float2Double# (MkFloat# x) = MkDouble# (floatToDouble x)

-- * Addr#

nullAddr# :: Addr#
nullAddr# = MkAddr# []

-- | An address cannot go back, since nothing is known of what is before it.
plusAddr# :: Addr# -> Int# -> Addr#
plusAddr# (MkAddr# bytes) (MkInt# offset)
  | offset < 0 = errorWithoutStackTrace "plusAddr#: a negative offset"
  | otherwise = MkAddr# (drop offset bytes)

indexCharOffAddr# :: Addr# -> Int# -> Char#
indexCharOffAddr# address offset = case plusAddr# address offset of
  MkAddr# (byte : _) -> MkChar# byte
  MkAddr# [] -> MkChar# '\0'

indexWord8OffAddr# :: Addr# -> Int# -> Word8#
indexWord8OffAddr# address offset = case indexCharOffAddr# address offset of
  MkChar# byte -> MkWord8# (fromIntegral (charToInt byte))
