{-# LANGUAGE DerivingStrategies #-}

-- | Operations on the bits of a number, in two's complement.
module Data.Bits
  ( Bits (..), FiniteBits (..), bitDefault, testBitDefault, popCountDefault, toIntegralSized, oneBits
  , (.^.), (.>>.), (.<<.), (!>>.), (!<<.), And (..), Ior (..), Xor (..), Iff (..)
  ) where

import Skolem.Builtin
import Skolem.Kernel (ArithException (..), Word (..), raiseException)

infixl 8 `shift`, `rotate`, `shiftL`, `shiftR`, `rotateL`, `rotateR`
infixl 8 .>>., .<<., !>>., !<<.
infixl 7 .&.
infixl 6 `xor`, .^.
infixl 5 .|.

class Eq a => Bits a where
  {-# MINIMAL (.&.), (.|.), xor, complement, (shift | shiftL, shiftR), (rotate | rotateL, rotateR),
    bitSizeMaybe, isSigned, testBit, bit, popCount #-}
  (.&.) :: a -> a -> a
  (.|.) :: a -> a -> a
  xor :: a -> a -> a
  complement :: a -> a
  shift :: a -> Int -> a
  rotate :: a -> Int -> a
  zeroBits :: a
  bit :: Int -> a
  setBit :: a -> Int -> a
  clearBit :: a -> Int -> a
  complementBit :: a -> Int -> a
  testBit :: a -> Int -> Bool
  bitSizeMaybe :: a -> Maybe Int
  bitSize :: a -> Int
  isSigned :: a -> Bool
  shiftL :: a -> Int -> a
  unsafeShiftL :: a -> Int -> a
  shiftR :: a -> Int -> a
  unsafeShiftR :: a -> Int -> a
  rotateL :: a -> Int -> a
  rotateR :: a -> Int -> a
  popCount :: a -> Int

  shift x count = if count < 0 then shiftR x (negate count) else shiftL x count
  rotate x count = if count < 0 then rotateR x (negate count) else rotateL x count
  zeroBits = clearBit (bit 0) 0
  setBit x position = x .|. bit position
  clearBit x position = x .&. complement (bit position)
  complementBit x position = x `xor` bit position
  bitSize x = maybe (errorWithoutStackTrace "bitSize is undefined") id (bitSizeMaybe x)
  shiftL x count = shift x count
  unsafeShiftL x count = shiftL x count
  shiftR x count = shift x (negate count)
  unsafeShiftR x count = shiftR x count
  rotateL x count = rotate x count
  rotateR x count = rotate x (negate count)

class Bits b => FiniteBits b where
  finiteBitSize :: b -> Int
  countLeadingZeros :: b -> Int
  countTrailingZeros :: b -> Int

  countLeadingZeros x = zerosAt x (reverse [0 .. finiteBitSize x - 1])
  countTrailingZeros x = zerosAt x [0 .. finiteBitSize x - 1]

zerosAt :: Bits a => a -> [Int] -> Int
zerosAt x positions = length (takeWhile (not . testBit x) positions)

bitDefault :: (Bits a, Num a) => Int -> a
bitDefault position = shiftL 1 position

testBitDefault :: (Bits a, Num a) => a -> Int -> Bool
testBitDefault x position = x .&. bit position /= 0

popCountDefault :: (Bits a, Num a) => a -> Int
popCountDefault x = length (takeWhile (/= 0) (iterate (\rest -> rest .&. (rest - 1)) x))

toIntegralSized :: forall a b. (Integral a, Integral b, Bits a, Bits b) => a -> Maybe b
toIntegralSized x
  | x < 0 && not (isSigned (0 :: b)) = Nothing
  | toInteger converted == toInteger x = Just converted
  | otherwise = Nothing
  where
    converted :: b
    converted = fromIntegral x

oneBits :: FiniteBits a => a
oneBits = complement zeroBits

(.^.) :: Bits a => a -> a -> a
(.^.) = xor

(.>>.), (.<<.), (!>>.), (!<<.) :: Bits a => a -> Int -> a
(.>>.) = shiftR
(.<<.) = shiftL
(!>>.) = unsafeShiftR
(!<<.) = unsafeShiftL

notNegative :: Int -> Int
notNegative count = if count < 0 then raiseException Overflow else count

instance Bits Bool where
  (.&.) = (&&)
  (.|.) = (||)
  xor = (/=)
  complement = not
  shift x count = count == 0 && x
  rotate x _ = x
  bit position = position == 0
  testBit x position = position == 0 && x
  bitSizeMaybe _ = Just 1
  isSigned _ = False
  popCount = fromEnum

instance FiniteBits Bool where
  finiteBitSize _ = 1

instance Bits Int where
  x .&. y = intAnd x y
  x .|. y = intOr x y
  xor x y = intXor x y
  complement x = intXor x (-1)
  rotate x count = let left = intAnd count 63 in intOr (intShiftLeft x left) (wordShiftRight x (64 - left))
  zeroBits = 0
  bit position = shiftL 1 position
  testBit x position = intAnd x (bit position) /= 0
  bitSizeMaybe _ = Just 64
  isSigned _ = True
  shiftL x count = intShiftLeft x (notNegative count)
  unsafeShiftL x count = intShiftLeft x count
  shiftR x count = intShiftRight x (notNegative count)
  unsafeShiftR x count = intShiftRight x count
  popCount x = intPopCount x

instance FiniteBits Int where
  finiteBitSize _ = 64
  countLeadingZeros x = intLeadingZeros x
  countTrailingZeros x = intTrailingZeros x

instance Bits Word where
  Word x .&. Word y = Word (x .&. y)
  Word x .|. Word y = Word (x .|. y)
  xor (Word x) (Word y) = Word (xor x y)
  complement (Word x) = Word (complement x)
  rotate (Word x) count = Word (rotate x count)
  zeroBits = Word 0
  bit position = Word (bit position)
  testBit (Word x) position = testBit x position
  bitSizeMaybe _ = Just 64
  isSigned _ = False
  shiftL (Word x) count = Word (shiftL x count)
  shiftR (Word x) count = Word (wordShiftRight x (notNegative count))
  popCount (Word x) = popCount x

instance FiniteBits Word where
  finiteBitSize _ = 64
  countLeadingZeros (Word x) = intLeadingZeros x
  countTrailingZeros (Word x) = intTrailingZeros x

instance Bits Integer where
  x .&. y = integerAnd x y
  x .|. y = integerOr x y
  xor x y = integerXor x y
  complement x = -1 - x
  shift x count = integerShift x count
  rotate x count = integerShift x count
  zeroBits = 0
  bit position = shiftL 1 position
  testBit x position = position >= 0 && odd (shiftR x position)
  bitSizeMaybe _ = Nothing
  isSigned _ = True
  shiftL x count = integerShift x (notNegative count)
  shiftR x count = integerShift x (negate (notNegative count))
  popCount x = if x < 0 then negate (integerPopCount x) else integerPopCount x

newtype And a = And {getAnd :: a}
  deriving stock (Show, Read)
  deriving newtype (Eq, Bounded, Enum, Bits, FiniteBits)

instance Bits a => Semigroup (And a) where
  (<>) = (.&.)

instance FiniteBits a => Monoid (And a) where
  mempty = oneBits

newtype Ior a = Ior {getIor :: a}
  deriving stock (Show, Read)
  deriving newtype (Eq, Bounded, Enum, Bits, FiniteBits)

instance Bits a => Semigroup (Ior a) where
  (<>) = (.|.)

instance Bits a => Monoid (Ior a) where
  mempty = zeroBits

newtype Xor a = Xor {getXor :: a}
  deriving stock (Show, Read)
  deriving newtype (Eq, Bounded, Enum, Bits, FiniteBits)

instance Bits a => Semigroup (Xor a) where
  (<>) = xor

instance Bits a => Monoid (Xor a) where
  mempty = zeroBits

newtype Iff a = Iff {getIff :: a}
  deriving stock (Show, Read)
  deriving newtype (Eq, Bounded, Enum, Bits, FiniteBits)

instance FiniteBits a => Semigroup (Iff a) where
  x <> y = complement (xor x y)

instance FiniteBits a => Monoid (Iff a) where
  mempty = oneBits
