{-# LANGUAGE AllowAmbiguousTypes #-}

-- | What the strict and lazy types of text and bytes have in common.
--
-- Each is a sequence of slices, and a strict one has at most one. So every operation is written once, and the
-- optimiser makes a copy for each type, in which 'isUtf8' and 'isLazy' are constants.
module Skolem.Packed.Class where

import Data.Word (Word8)
import Skolem.Builtin
import Skolem.Narrow (Wrapper (..))
import Skolem.Packed.Slice

-- | The slice is not empty, and holds whole elements.
data View s = Ended | Next !Slice s

data Misuse
  = -- | The operation needs an element.
    NoElement String
  | -- | An index, and the length.
    BadIndex Int Int
  | NegativeTimes

class Packed s where
  -- | Otherwise each byte is an element.
  isUtf8 :: Bool

  isLazy :: Bool

  -- | The message, which differs between the types as it does in GHC's libraries.
  describe :: Misuse -> String

  -- | A lazy type defines these two.
  view :: s -> View s
  view s = let slice = toSlice s in if isEmpty slice then Ended else Next slice empty

  unview :: View s -> s
  unview Ended = fromSlice noBytes
  unview (Next slice _) = fromSlice slice

  -- | A strict type defines these two.
  toSlice :: s -> Slice
  toSlice s = concatSlices (toSlices s)

  fromSlice :: Slice -> s
  fromSlice slice = if isEmpty slice then empty else unview (Next slice empty)

misuse :: forall s a. Packed s => Misuse -> a
misuse problem = errorWithoutStackTrace (describe @s problem)

empty :: Packed s => s
empty = unview Ended

chunk :: forall s. Packed s => Slice -> s -> s
chunk slice rest
  | not (isLazy @s) = fromSlice (appendSlices slice (toSlice rest))
  | isEmpty slice = rest
  | otherwise = unview (Next slice rest)

-- | 'chunk', for a rest that 'view' has given.
resume :: forall s. Packed s => Slice -> s -> s
resume slice rest = if isLazy @s then chunk slice rest else fromSlice slice

-- | Makes a strict slice at once, which is cheaper than suspending that.
promptly :: forall s r. Packed s => s -> (s -> r) -> r
promptly s use = if isLazy @s then use s else s `seq` use s

foldrSlices :: forall s r. Packed s => (Slice -> r -> r) -> r -> s -> r
foldrSlices step end s
  | isLazy @s = go s
  | otherwise = case view s of
      Ended -> end
      Next slice _ -> step slice end
  where
    go :: s -> r
    go others = case view others of
      Ended -> end
      Next slice rest -> step slice (go rest)

foldlSlices :: forall s r. Packed s => (r -> Slice -> r) -> r -> s -> r
foldlSlices step !done s = case view s of
  Ended -> done
  Next slice rest -> if isLazy @s then foldlSlices step (step done slice) rest else step done slice

toSlices :: Packed s => s -> [Slice]
toSlices s = foldrSlices (:) [] s

fromSlices :: forall s. Packed s => [Slice] -> s
fromSlices slices = if isLazy @s then foldr chunk empty slices else fromSlice (concatSlices slices)

-- | The same bytes at another type.
convert :: (Packed s, Packed t) => s -> t
convert s = fromSlices (toSlices s)

-- * Positions in a slice

countIn :: forall s. Packed s => Slice -> Int
countIn (Slice bytes start end) = if isUtf8 @s then utf8Count bytes start end else end - start

-- | The position after so many elements, or the end.
skipIn :: forall s. Packed s => Int -> Slice -> Int
skipIn count (Slice bytes start end)
  | count >= end - start = end
  | isUtf8 @s = utf8Skip bytes start end count
  | otherwise = start + count

-- | Where the element before a position starts.
previous :: forall s. Packed s => Bytes -> Int -> Int
previous bytes position = if isUtf8 @s then go (position - 1) else position - 1
  where
    go :: Int -> Int
    go at = if intAnd (bytesIndex bytes at) 0xC0 == 0x80 then go (at - 1) else at

-- * Elements

class Ord e => Element e where
  code :: e -> Int
  fromByte :: Int -> e
  fromCharacter :: Char -> e
  toCharacter :: e -> Char

instance Element Char where
  code c = charToInt c
  fromByte byte = intToChar byte
  fromCharacter c = c
  toCharacter c = c

instance Element Word8 where
  code byte = unwrapInt byte
  fromByte byte = wrapInt byte
  fromCharacter c = fromIntegral (charToInt c)
  toCharacter byte = intToChar (unwrapInt byte)

elementAt :: forall s e. (Packed s, Element e) => Bytes -> Int -> e
elementAt bytes position =
  if isUtf8 @s then fromCharacter (utf8Index bytes position) else fromByte (bytesIndex bytes position)

-- | In bytes.
widthOf :: forall s e. (Packed s, Element e) => e -> Int
widthOf element
  | not (isUtf8 @s) || code element < 0x80 = 1
  | code element < 0x800 = 2
  | code element < 0x10000 = 3
  | otherwise = 4

-- | Gives the position after the element.
writeElement :: forall s e t. (Packed s, Element e) => MutableBytes t -> Int -> e -> ST t Int
writeElement target !position element
  | isUtf8 @s = utf8Write target position (toCharacter element)
  | otherwise = bytesWrite target position (code element) >> (return $! position + 1)

-- | The position of the first element that passes the test, or the end.
seek :: forall s e. (Packed s, Element e) => (e -> Bool) -> Slice -> Int
seek test (Slice bytes start end) = go start
  where
    go :: Int -> Int
    go position
      | position >= end = end
      | otherwise = let !element = elementAt @s bytes position in
          if test element then position else go (position + widthOf @s element)

-- | The position after the last element that passes the test, or the start.
seekBack :: forall s e. (Packed s, Element e) => (e -> Bool) -> Slice -> Int
seekBack test (Slice bytes start end) = go end
  where
    go :: Int -> Int
    go position
      | position <= start = start
      | otherwise = let !before = previous @s bytes position; !element = elementAt @s bytes before in
          if test element then position else go before
