{-# LANGUAGE MagicHash, TypeFamilies #-}

-- | Arrays of bytes, as lifted values.
module Data.Array.Byte (ByteArray (..), MutableByteArray (..)) where

import Data.List (intercalate)
import Data.Word (Word8)
import GHC.IsList (IsList (..))
import Numeric (showHex)
import Skolem.Kernel (stRun, vectorFreeze, vectorIndex, vectorLength, vectorNew, vectorWrite)
import Skolem.Unlifted.Arrays (ByteArray# (..), MutableByteArray#)

data ByteArray = ByteArray ByteArray#

data MutableByteArray s = MutableByteArray (MutableByteArray# s)

instance IsList ByteArray where
  type Item ByteArray = Word8
  toList (ByteArray (MkByteArray# cells)) = [fromIntegral (vectorIndex cells at) | at <- [0 .. vectorLength cells - 1]]
  fromList bytes = stRun $ do
    cells <- vectorNew (length bytes) 0
    sequence_ [vectorWrite cells at $! fromIntegral byte | (at, byte) <- zip [0 ..] bytes]
    frozen <- vectorFreeze cells
    return (ByteArray (MkByteArray# frozen))

instance Eq ByteArray where
  x == y = toList x == toList y

-- The shorter comes first, whatever its bytes.
instance Ord ByteArray where
  compare x y = compare (length (toList x), toList x) (length (toList y), toList y)

instance Show ByteArray where
  show bytes = "[" ++ intercalate ", " ["0x" ++ ['0' | byte < 16] ++ showHex byte "" | byte <- toList bytes] ++ "]"

instance Semigroup ByteArray where
  x <> y = mconcat [x, y]

instance Monoid ByteArray where
  mempty = fromList []
  mconcat = fromList . concatMap toList
