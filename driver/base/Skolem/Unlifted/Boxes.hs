{-# LANGUAGE MagicHash, PatternSynonyms, ViewPatterns #-}

-- | The constructors of GHC's numbers and characters. Here it is the unlifted type that holds the lifted one.
module Skolem.Unlifted.Boxes where

import Data.Int (Int16, Int32, Int64, Int8)
import Data.Word (Word16, Word32, Word64, Word8)
import Skolem.Unlifted

pattern I# :: Int# -> Int
pattern I# x <- (MkInt# -> x)
  where
    I# (MkInt# x) = x

{-# COMPLETE I# #-}

pattern W# :: Word# -> Word
pattern W# x <- (MkWord# -> x)
  where
    W# (MkWord# x) = x

{-# COMPLETE W# #-}

pattern C# :: Char# -> Char
pattern C# x <- (MkChar# -> x)
  where
    C# (MkChar# x) = x

{-# COMPLETE C# #-}

pattern D# :: Double# -> Double
pattern D# x <- (MkDouble# -> x)
  where
    D# (MkDouble# x) = x

{-# COMPLETE D# #-}

pattern F# :: Float# -> Float
pattern F# x <- (MkFloat# -> x)
  where
    F# (MkFloat# x) = x

{-# COMPLETE F# #-}

pattern I8# :: Int8# -> Int8
pattern I8# x <- (MkInt8# -> x)
  where
    I8# (MkInt8# x) = x

{-# COMPLETE I8# #-}

pattern I16# :: Int16# -> Int16
pattern I16# x <- (MkInt16# -> x)
  where
    I16# (MkInt16# x) = x

{-# COMPLETE I16# #-}

pattern I32# :: Int32# -> Int32
pattern I32# x <- (MkInt32# -> x)
  where
    I32# (MkInt32# x) = x

{-# COMPLETE I32# #-}

pattern I64# :: Int64# -> Int64
pattern I64# x <- (MkInt64# -> x)
  where
    I64# (MkInt64# x) = x

{-# COMPLETE I64# #-}

pattern W8# :: Word8# -> Word8
pattern W8# x <- (MkWord8# -> x)
  where
    W8# (MkWord8# x) = x

{-# COMPLETE W8# #-}

pattern W16# :: Word16# -> Word16
pattern W16# x <- (MkWord16# -> x)
  where
    W16# (MkWord16# x) = x

{-# COMPLETE W16# #-}

pattern W32# :: Word32# -> Word32
pattern W32# x <- (MkWord32# -> x)
  where
    W32# (MkWord32# x) = x

{-# COMPLETE W32# #-}

pattern W64# :: Word64# -> Word64
pattern W64# x <- (MkWord64# -> x)
  where
    W64# (MkWord64# x) = x

{-# COMPLETE W64# #-}
