-- | What the builders of text and of bytes share: a lazy stream of things to write, which is appended in constant time.
module Skolem.Packed.Builder (Stream, Pieces (..), piece, pieces, slices, build) where

import Skolem.Builtin
import Skolem.Packed.Class
import Skolem.Packed.Slice

data Pieces = Done | Flush Pieces | Byte !Int Pieces | Character !Char Pieces | Copy !Slice Pieces

newtype Stream = Stream (Pieces -> Pieces)

instance Semigroup Stream where
  Stream first <> Stream second = Stream (\rest -> first (second rest))

instance Monoid Stream where
  mempty = Stream (\rest -> rest)
  mconcat streams = pieces (\(Stream put) -> put) streams

piece :: (Pieces -> Pieces) -> Stream
piece = Stream

pieces :: (a -> Pieces -> Pieces) -> [a] -> Stream
pieces put items = Stream (\rest -> foldr put rest items)

slices :: Packed s => s -> Stream
slices s = Stream (\rest -> foldrSlices Copy rest s)

-- | Given the size of the first chunk. A large slice is shared and not copied.
build :: Packed s => Int -> Stream -> s
build firstSize (Stream put) = fromSlices (chunks (max 8 (min firstSize (128 * chunkSize))) (put Done))

chunks :: Int -> Pieces -> [Slice]
chunks !_ Done = []
chunks room stream = stRun (bytesNew room >>= \target -> fill target 0 stream)
  where
    fill :: MutableBytes t -> Int -> Pieces -> ST t [Slice]
    fill !target !position next
      | position + 4 > room = endBefore (chunks larger next)
      | otherwise = case next of
          Done -> endBefore []
          Flush rest -> endBefore (chunks room rest)
          Byte byte rest -> bytesWrite target position byte >> fill target (position + 1) rest
          Character c rest -> utf8Write target position c >>= \after -> fill target after rest
          Copy slice rest
            | position + size slice <= room -> writeSlice target position slice >>= \after -> fill target after rest
            | size slice > larger `quot` 2 -> endBefore (slice : chunks room rest)
            | otherwise -> endBefore (chunks larger next)
      where
        endBefore later = finish target position >>= \slice -> return (slice : later)
    larger :: Int
    larger = max room (min chunkSize (4 * room))
