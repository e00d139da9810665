{-# LANGUAGE DerivingStrategies #-}

-- | Addresses. They are only numbers here, since nothing can be read from them.
module Foreign.Ptr
  ( Ptr, nullPtr, castPtr, plusPtr, alignPtr, minusPtr
  , FunPtr, nullFunPtr, castFunPtr, castFunPtrToPtr, castPtrToFunPtr, freeHaskellFunPtr
  , IntPtr (..), ptrToIntPtr, intPtrToPtr, WordPtr (..), ptrToWordPtr, wordPtrToPtr
  ) where

import Data.Bits (Bits, FiniteBits)
import Data.Ix (Ix)
import Data.Kind (Type)
import Numeric (showHex)

data Ptr (a :: Type) = Address !Word
  deriving (Eq, Ord)

data FunPtr (a :: Type) = CodeAddress !Word
  deriving (Eq, Ord)

instance Show (Ptr a) where
  show (Address address) = "0x" ++ replicate (16 - length digits) '0' ++ digits
    where
      digits = showHex address ""

instance Show (FunPtr a) where
  show = show . castFunPtrToPtr

nullPtr :: Ptr a
nullPtr = Address 0

castPtr :: Ptr a -> Ptr b
castPtr (Address address) = Address address

plusPtr :: Ptr a -> Int -> Ptr b
plusPtr (Address address) offset = Address (address + fromIntegral offset)

-- | The first multiple of the alignment that is not below the address.
alignPtr :: Ptr a -> Int -> Ptr a
alignPtr pointer alignment = pointer `plusPtr` ((nullPtr `minusPtr` pointer) `mod` alignment)

minusPtr :: Ptr a -> Ptr b -> Int
minusPtr (Address later) (Address earlier) = fromIntegral (later - earlier)

nullFunPtr :: FunPtr a
nullFunPtr = CodeAddress 0

castFunPtr :: FunPtr a -> FunPtr b
castFunPtr (CodeAddress address) = CodeAddress address

castFunPtrToPtr :: FunPtr a -> Ptr b
castFunPtrToPtr (CodeAddress address) = Address address

castPtrToFunPtr :: Ptr a -> FunPtr b
castPtrToFunPtr (Address address) = CodeAddress address

-- | Only the call of a "wrapper" import makes what this frees.
foreign import ccall freeHaskellFunPtr :: FunPtr a -> IO ()

newtype IntPtr = IntPtr Int
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits)

newtype WordPtr = WordPtr Word
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits)

ptrToIntPtr :: Ptr a -> IntPtr
ptrToIntPtr (Address address) = fromIntegral address

intPtrToPtr :: IntPtr -> Ptr a
intPtrToPtr = Address . fromIntegral

ptrToWordPtr :: Ptr a -> WordPtr
ptrToWordPtr (Address address) = WordPtr address

wordPtrToPtr :: WordPtr -> Ptr a
wordPtrToPtr (WordPtr address) = Address address
