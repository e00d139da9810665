{-# LANGUAGE MagicHash #-}

-- | The operations on unlifted integers of a fixed size.
module Skolem.Unlifted.Sized where

import Data.Bits
import Skolem.Unlifted
import Skolem.Unlifted.Numbers (truth)

-- * Int8#

intToInt8# :: Int# -> Int8#
intToInt8# (MkInt# x) = MkInt8# (fromIntegral x)

int8ToInt# :: Int8# -> Int#
int8ToInt# (MkInt8# x) = MkInt# (fromIntegral x)

int8ToWord8# :: Int8# -> Word8#
int8ToWord8# (MkInt8# x) = MkWord8# (fromIntegral x)

plusInt8#, subInt8#, timesInt8#, quotInt8#, remInt8# :: Int8# -> Int8# -> Int8#
plusInt8# (MkInt8# x) (MkInt8# y) = MkInt8# (x + y)
subInt8# (MkInt8# x) (MkInt8# y) = MkInt8# (x - y)
timesInt8# (MkInt8# x) (MkInt8# y) = MkInt8# (x * y)
quotInt8# (MkInt8# x) (MkInt8# y) = MkInt8# (quot x y)
remInt8# (MkInt8# x) (MkInt8# y) = MkInt8# (rem x y)

negateInt8# :: Int8# -> Int8#
negateInt8# (MkInt8# x) = MkInt8# (negate x)

uncheckedShiftLInt8#, uncheckedShiftRAInt8# :: Int8# -> Int# -> Int8#
uncheckedShiftLInt8# (MkInt8# x) (MkInt# y) = MkInt8# (unsafeShiftL x y)
uncheckedShiftRAInt8# (MkInt8# x) (MkInt# y) = MkInt8# (unsafeShiftR x y)

eqInt8#, neInt8#, ltInt8#, leInt8#, gtInt8#, geInt8# :: Int8# -> Int8# -> Int#
eqInt8# (MkInt8# x) (MkInt8# y) = truth (x == y)
neInt8# (MkInt8# x) (MkInt8# y) = truth (x /= y)
ltInt8# (MkInt8# x) (MkInt8# y) = truth (x < y)
leInt8# (MkInt8# x) (MkInt8# y) = truth (x <= y)
gtInt8# (MkInt8# x) (MkInt8# y) = truth (x > y)
geInt8# (MkInt8# x) (MkInt8# y) = truth (x >= y)

-- * Int16#

intToInt16# :: Int# -> Int16#
intToInt16# (MkInt# x) = MkInt16# (fromIntegral x)

int16ToInt# :: Int16# -> Int#
int16ToInt# (MkInt16# x) = MkInt# (fromIntegral x)

int16ToWord16# :: Int16# -> Word16#
int16ToWord16# (MkInt16# x) = MkWord16# (fromIntegral x)

plusInt16#, subInt16#, timesInt16#, quotInt16#, remInt16# :: Int16# -> Int16# -> Int16#
plusInt16# (MkInt16# x) (MkInt16# y) = MkInt16# (x + y)
subInt16# (MkInt16# x) (MkInt16# y) = MkInt16# (x - y)
timesInt16# (MkInt16# x) (MkInt16# y) = MkInt16# (x * y)
quotInt16# (MkInt16# x) (MkInt16# y) = MkInt16# (quot x y)
remInt16# (MkInt16# x) (MkInt16# y) = MkInt16# (rem x y)

negateInt16# :: Int16# -> Int16#
negateInt16# (MkInt16# x) = MkInt16# (negate x)

uncheckedShiftLInt16#, uncheckedShiftRAInt16# :: Int16# -> Int# -> Int16#
uncheckedShiftLInt16# (MkInt16# x) (MkInt# y) = MkInt16# (unsafeShiftL x y)
uncheckedShiftRAInt16# (MkInt16# x) (MkInt# y) = MkInt16# (unsafeShiftR x y)

eqInt16#, neInt16#, ltInt16#, leInt16#, gtInt16#, geInt16# :: Int16# -> Int16# -> Int#
eqInt16# (MkInt16# x) (MkInt16# y) = truth (x == y)
neInt16# (MkInt16# x) (MkInt16# y) = truth (x /= y)
ltInt16# (MkInt16# x) (MkInt16# y) = truth (x < y)
leInt16# (MkInt16# x) (MkInt16# y) = truth (x <= y)
gtInt16# (MkInt16# x) (MkInt16# y) = truth (x > y)
geInt16# (MkInt16# x) (MkInt16# y) = truth (x >= y)

-- * Int32#

intToInt32# :: Int# -> Int32#
intToInt32# (MkInt# x) = MkInt32# (fromIntegral x)

int32ToInt# :: Int32# -> Int#
int32ToInt# (MkInt32# x) = MkInt# (fromIntegral x)

int32ToWord32# :: Int32# -> Word32#
int32ToWord32# (MkInt32# x) = MkWord32# (fromIntegral x)

plusInt32#, subInt32#, timesInt32#, quotInt32#, remInt32# :: Int32# -> Int32# -> Int32#
plusInt32# (MkInt32# x) (MkInt32# y) = MkInt32# (x + y)
subInt32# (MkInt32# x) (MkInt32# y) = MkInt32# (x - y)
timesInt32# (MkInt32# x) (MkInt32# y) = MkInt32# (x * y)
quotInt32# (MkInt32# x) (MkInt32# y) = MkInt32# (quot x y)
remInt32# (MkInt32# x) (MkInt32# y) = MkInt32# (rem x y)

negateInt32# :: Int32# -> Int32#
negateInt32# (MkInt32# x) = MkInt32# (negate x)

uncheckedShiftLInt32#, uncheckedShiftRAInt32# :: Int32# -> Int# -> Int32#
uncheckedShiftLInt32# (MkInt32# x) (MkInt# y) = MkInt32# (unsafeShiftL x y)
uncheckedShiftRAInt32# (MkInt32# x) (MkInt# y) = MkInt32# (unsafeShiftR x y)

eqInt32#, neInt32#, ltInt32#, leInt32#, gtInt32#, geInt32# :: Int32# -> Int32# -> Int#
eqInt32# (MkInt32# x) (MkInt32# y) = truth (x == y)
neInt32# (MkInt32# x) (MkInt32# y) = truth (x /= y)
ltInt32# (MkInt32# x) (MkInt32# y) = truth (x < y)
leInt32# (MkInt32# x) (MkInt32# y) = truth (x <= y)
gtInt32# (MkInt32# x) (MkInt32# y) = truth (x > y)
geInt32# (MkInt32# x) (MkInt32# y) = truth (x >= y)

-- * Int64#

intToInt64# :: Int# -> Int64#
intToInt64# (MkInt# x) = MkInt64# (fromIntegral x)

int64ToInt# :: Int64# -> Int#
int64ToInt# (MkInt64# x) = MkInt# (fromIntegral x)

int64ToWord64# :: Int64# -> Word64#
int64ToWord64# (MkInt64# x) = MkWord64# (fromIntegral x)

plusInt64#, subInt64#, timesInt64#, quotInt64#, remInt64# :: Int64# -> Int64# -> Int64#
plusInt64# (MkInt64# x) (MkInt64# y) = MkInt64# (x + y)
subInt64# (MkInt64# x) (MkInt64# y) = MkInt64# (x - y)
timesInt64# (MkInt64# x) (MkInt64# y) = MkInt64# (x * y)
quotInt64# (MkInt64# x) (MkInt64# y) = MkInt64# (quot x y)
remInt64# (MkInt64# x) (MkInt64# y) = MkInt64# (rem x y)

negateInt64# :: Int64# -> Int64#
negateInt64# (MkInt64# x) = MkInt64# (negate x)

uncheckedIShiftL64#, uncheckedIShiftRA64# :: Int64# -> Int# -> Int64#
uncheckedIShiftL64# (MkInt64# x) (MkInt# y) = MkInt64# (unsafeShiftL x y)
uncheckedIShiftRA64# (MkInt64# x) (MkInt# y) = MkInt64# (unsafeShiftR x y)

eqInt64#, neInt64#, ltInt64#, leInt64#, gtInt64#, geInt64# :: Int64# -> Int64# -> Int#
eqInt64# (MkInt64# x) (MkInt64# y) = truth (x == y)
neInt64# (MkInt64# x) (MkInt64# y) = truth (x /= y)
ltInt64# (MkInt64# x) (MkInt64# y) = truth (x < y)
leInt64# (MkInt64# x) (MkInt64# y) = truth (x <= y)
gtInt64# (MkInt64# x) (MkInt64# y) = truth (x > y)
geInt64# (MkInt64# x) (MkInt64# y) = truth (x >= y)

-- * Word8#

wordToWord8# :: Word# -> Word8#
wordToWord8# (MkWord# x) = MkWord8# (fromIntegral x)

word8ToWord# :: Word8# -> Word#
word8ToWord# (MkWord8# x) = MkWord# (fromIntegral x)

word8ToInt8# :: Word8# -> Int8#
word8ToInt8# (MkWord8# x) = MkInt8# (fromIntegral x)

plusWord8#, subWord8#, timesWord8#, quotWord8#, remWord8#, andWord8#, orWord8#, xorWord8# :: Word8# -> Word8# -> Word8#
plusWord8# (MkWord8# x) (MkWord8# y) = MkWord8# (x + y)
subWord8# (MkWord8# x) (MkWord8# y) = MkWord8# (x - y)
timesWord8# (MkWord8# x) (MkWord8# y) = MkWord8# (x * y)
quotWord8# (MkWord8# x) (MkWord8# y) = MkWord8# (quot x y)
remWord8# (MkWord8# x) (MkWord8# y) = MkWord8# (rem x y)
andWord8# (MkWord8# x) (MkWord8# y) = MkWord8# (x .&. y)
orWord8# (MkWord8# x) (MkWord8# y) = MkWord8# (x .|. y)
xorWord8# (MkWord8# x) (MkWord8# y) = MkWord8# (xor x y)

notWord8# :: Word8# -> Word8#
notWord8# (MkWord8# x) = MkWord8# (complement x)

uncheckedShiftLWord8#, uncheckedShiftRLWord8# :: Word8# -> Int# -> Word8#
uncheckedShiftLWord8# (MkWord8# x) (MkInt# y) = MkWord8# (unsafeShiftL x y)
uncheckedShiftRLWord8# (MkWord8# x) (MkInt# y) = MkWord8# (unsafeShiftR x y)

eqWord8#, neWord8#, ltWord8#, leWord8#, gtWord8#, geWord8# :: Word8# -> Word8# -> Int#
eqWord8# (MkWord8# x) (MkWord8# y) = truth (x == y)
neWord8# (MkWord8# x) (MkWord8# y) = truth (x /= y)
ltWord8# (MkWord8# x) (MkWord8# y) = truth (x < y)
leWord8# (MkWord8# x) (MkWord8# y) = truth (x <= y)
gtWord8# (MkWord8# x) (MkWord8# y) = truth (x > y)
geWord8# (MkWord8# x) (MkWord8# y) = truth (x >= y)

-- * Word16#

wordToWord16# :: Word# -> Word16#
wordToWord16# (MkWord# x) = MkWord16# (fromIntegral x)

word16ToWord# :: Word16# -> Word#
word16ToWord# (MkWord16# x) = MkWord# (fromIntegral x)

word16ToInt16# :: Word16# -> Int16#
word16ToInt16# (MkWord16# x) = MkInt16# (fromIntegral x)

plusWord16#, subWord16#, timesWord16#, quotWord16#, remWord16#, andWord16#, orWord16#, xorWord16# ::
    Word16# -> Word16# -> Word16#
plusWord16# (MkWord16# x) (MkWord16# y) = MkWord16# (x + y)
subWord16# (MkWord16# x) (MkWord16# y) = MkWord16# (x - y)
timesWord16# (MkWord16# x) (MkWord16# y) = MkWord16# (x * y)
quotWord16# (MkWord16# x) (MkWord16# y) = MkWord16# (quot x y)
remWord16# (MkWord16# x) (MkWord16# y) = MkWord16# (rem x y)
andWord16# (MkWord16# x) (MkWord16# y) = MkWord16# (x .&. y)
orWord16# (MkWord16# x) (MkWord16# y) = MkWord16# (x .|. y)
xorWord16# (MkWord16# x) (MkWord16# y) = MkWord16# (xor x y)

notWord16# :: Word16# -> Word16#
notWord16# (MkWord16# x) = MkWord16# (complement x)

uncheckedShiftLWord16#, uncheckedShiftRLWord16# :: Word16# -> Int# -> Word16#
uncheckedShiftLWord16# (MkWord16# x) (MkInt# y) = MkWord16# (unsafeShiftL x y)
uncheckedShiftRLWord16# (MkWord16# x) (MkInt# y) = MkWord16# (unsafeShiftR x y)

eqWord16#, neWord16#, ltWord16#, leWord16#, gtWord16#, geWord16# :: Word16# -> Word16# -> Int#
eqWord16# (MkWord16# x) (MkWord16# y) = truth (x == y)
neWord16# (MkWord16# x) (MkWord16# y) = truth (x /= y)
ltWord16# (MkWord16# x) (MkWord16# y) = truth (x < y)
leWord16# (MkWord16# x) (MkWord16# y) = truth (x <= y)
gtWord16# (MkWord16# x) (MkWord16# y) = truth (x > y)
geWord16# (MkWord16# x) (MkWord16# y) = truth (x >= y)

-- * Word32#

wordToWord32# :: Word# -> Word32#
wordToWord32# (MkWord# x) = MkWord32# (fromIntegral x)

word32ToWord# :: Word32# -> Word#
word32ToWord# (MkWord32# x) = MkWord# (fromIntegral x)

word32ToInt32# :: Word32# -> Int32#
word32ToInt32# (MkWord32# x) = MkInt32# (fromIntegral x)

plusWord32#, subWord32#, timesWord32#, quotWord32#, remWord32#, andWord32#, orWord32#, xorWord32# ::
    Word32# -> Word32# -> Word32#
plusWord32# (MkWord32# x) (MkWord32# y) = MkWord32# (x + y)
subWord32# (MkWord32# x) (MkWord32# y) = MkWord32# (x - y)
timesWord32# (MkWord32# x) (MkWord32# y) = MkWord32# (x * y)
quotWord32# (MkWord32# x) (MkWord32# y) = MkWord32# (quot x y)
remWord32# (MkWord32# x) (MkWord32# y) = MkWord32# (rem x y)
andWord32# (MkWord32# x) (MkWord32# y) = MkWord32# (x .&. y)
orWord32# (MkWord32# x) (MkWord32# y) = MkWord32# (x .|. y)
xorWord32# (MkWord32# x) (MkWord32# y) = MkWord32# (xor x y)

notWord32# :: Word32# -> Word32#
notWord32# (MkWord32# x) = MkWord32# (complement x)

uncheckedShiftLWord32#, uncheckedShiftRLWord32# :: Word32# -> Int# -> Word32#
uncheckedShiftLWord32# (MkWord32# x) (MkInt# y) = MkWord32# (unsafeShiftL x y)
uncheckedShiftRLWord32# (MkWord32# x) (MkInt# y) = MkWord32# (unsafeShiftR x y)

eqWord32#, neWord32#, ltWord32#, leWord32#, gtWord32#, geWord32# :: Word32# -> Word32# -> Int#
eqWord32# (MkWord32# x) (MkWord32# y) = truth (x == y)
neWord32# (MkWord32# x) (MkWord32# y) = truth (x /= y)
ltWord32# (MkWord32# x) (MkWord32# y) = truth (x < y)
leWord32# (MkWord32# x) (MkWord32# y) = truth (x <= y)
gtWord32# (MkWord32# x) (MkWord32# y) = truth (x > y)
geWord32# (MkWord32# x) (MkWord32# y) = truth (x >= y)

-- * Word64#

wordToWord64# :: Word# -> Word64#
wordToWord64# (MkWord# x) = MkWord64# (fromIntegral x)

word64ToWord# :: Word64# -> Word#
word64ToWord# (MkWord64# x) = MkWord# (fromIntegral x)

word64ToInt64# :: Word64# -> Int64#
word64ToInt64# (MkWord64# x) = MkInt64# (fromIntegral x)

plusWord64#, subWord64#, timesWord64#, quotWord64#, remWord64#, and64#, or64#, xor64# :: Word64# -> Word64# -> Word64#
plusWord64# (MkWord64# x) (MkWord64# y) = MkWord64# (x + y)
subWord64# (MkWord64# x) (MkWord64# y) = MkWord64# (x - y)
timesWord64# (MkWord64# x) (MkWord64# y) = MkWord64# (x * y)
quotWord64# (MkWord64# x) (MkWord64# y) = MkWord64# (quot x y)
remWord64# (MkWord64# x) (MkWord64# y) = MkWord64# (rem x y)
and64# (MkWord64# x) (MkWord64# y) = MkWord64# (x .&. y)
or64# (MkWord64# x) (MkWord64# y) = MkWord64# (x .|. y)
xor64# (MkWord64# x) (MkWord64# y) = MkWord64# (xor x y)

not64# :: Word64# -> Word64#
not64# (MkWord64# x) = MkWord64# (complement x)

uncheckedShiftL64#, uncheckedShiftRL64# :: Word64# -> Int# -> Word64#
uncheckedShiftL64# (MkWord64# x) (MkInt# y) = MkWord64# (unsafeShiftL x y)
uncheckedShiftRL64# (MkWord64# x) (MkInt# y) = MkWord64# (unsafeShiftR x y)

eqWord64#, neWord64#, ltWord64#, leWord64#, gtWord64#, geWord64# :: Word64# -> Word64# -> Int#
eqWord64# (MkWord64# x) (MkWord64# y) = truth (x == y)
neWord64# (MkWord64# x) (MkWord64# y) = truth (x /= y)
ltWord64# (MkWord64# x) (MkWord64# y) = truth (x < y)
leWord64# (MkWord64# x) (MkWord64# y) = truth (x <= y)
gtWord64# (MkWord64# x) (MkWord64# y) = truth (x > y)
geWord64# (MkWord64# x) (MkWord64# y) = truth (x >= y)
