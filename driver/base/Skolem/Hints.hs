{-# LANGUAGE MagicHash #-}

-- | What "GHC.Exts" and "GHC.Base" share. Most of it guides GHC's optimiser, and means here just what it computes.
module Skolem.Hints where

import Data.Bits (shiftL, shiftR)
import Skolem.Builtin (TYPE, intShiftLeft, intShiftRight, wordShiftRight)
import Skolem.Unlifted

inline, noinline, lazy, breakpoint :: a -> a
inline x = x
noinline x = x
lazy x = x
breakpoint x = x

breakpointCond :: Bool -> a -> a
breakpointCond _ x = x

oneShot :: forall {q} {r} (a :: TYPE q) (b :: TYPE r). (a -> b) -> a -> b
oneShot f = f

build :: forall a. (forall b. (a -> b -> b) -> b -> b) -> [a]
build produce = produce (:) []

augment :: forall a. (forall b. (a -> b -> b) -> b -> b) -> [a] -> [a]
augment produce rest = produce (:) rest

unpackCString# :: Addr# -> [Char]
unpackCString# (MkAddr# bytes) = takeWhile (/= '\0') bytes

unpackAppendCString# :: Addr# -> [Char] -> [Char]
unpackAppendCString# address rest = unpackCString# address ++ rest

cstringLength# :: Addr# -> Int#
cstringLength# address = MkInt# (length (unpackCString# address))

iShiftL#, iShiftRA#, iShiftRL# :: Int# -> Int# -> Int#
iShiftL# (MkInt# x) (MkInt# y) = MkInt# (intShiftLeft x y)
iShiftRA# (MkInt# x) (MkInt# y) = MkInt# (intShiftRight x y)
iShiftRL# (MkInt# x) (MkInt# y) = MkInt# (wordShiftRight x y)

shiftL#, shiftRL# :: Word# -> Int# -> Word#
shiftL# (MkWord# x) (MkInt# y) = MkWord# (shiftL x y)
shiftRL# (MkWord# x) (MkInt# y) = MkWord# (shiftR x y)
