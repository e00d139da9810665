-- | Ranges of an array of bytes, which share it.
module Skolem.Packed.Slice where

import Skolem.Builtin

-- | An array, a start and an end.
data Slice = Slice !Bytes !Int !Int

size :: Slice -> Int
size (Slice _ start end) = end - start

isEmpty :: Slice -> Bool
isEmpty (Slice _ start end) = start == end

noBytes :: Slice
noBytes = create 0 (\_ -> return 0)

whole :: Bytes -> Slice
whole bytes = Slice bytes 0 (bytesLength bytes)

-- | The parts on either side of a position in the array.
upTo, from :: Int -> Slice -> Slice
upTo position (Slice bytes start _) = Slice bytes start position
from position (Slice bytes _ end) = Slice bytes position end

-- | The count is at most the size.
takeBytes, dropBytes :: Int -> Slice -> Slice
takeBytes count (Slice bytes start _) = Slice bytes start (start + count)
dropBytes count (Slice bytes start end) = Slice bytes (start + count) end

-- | The action has so much room, and says how much it has used.
create :: Int -> (forall t. MutableBytes t -> ST t Int) -> Slice
create room fill = stRun (bytesNew room >>= \target -> fill target >>= finish target)

-- | A slice keeps its whole array alive, so one that leaves most of a large array unused is moved out.
finish :: MutableBytes t -> Int -> ST t Slice
finish target !used = do
  bytes <- bytesFreeze target
  return $! if 2 * used + 64 < bytesLength bytes then copySlice (Slice bytes 0 used) else Slice bytes 0 used

-- | Gives the position after the copy.
writeSlice :: MutableBytes t -> Int -> Slice -> ST t Int
writeSlice target !position (Slice bytes start end) =
  bytesCopy target position bytes start end >> (return $! position + (end - start))

copySlice :: Slice -> Slice
copySlice slice = stRun $ do
  target <- bytesNew (size slice)
  _ <- writeSlice target 0 slice
  bytes <- bytesFreeze target
  return $! whole bytes

appendSlices :: Slice -> Slice -> Slice
appendSlices left right
  | isEmpty left = right
  | isEmpty right = left
  | otherwise = create (size left + size right) $ \target ->
      writeSlice target 0 left >>= \position -> writeSlice target position right

concatSlices :: [Slice] -> Slice
concatSlices [] = noBytes
concatSlices [only] = only
concatSlices slices =
  create (foldl' (\total slice -> total + size slice) 0 slices) (\target -> writeSlices target 0 slices)

writeSlices :: MutableBytes t -> Int -> [Slice] -> ST t Int
writeSlices !_ !position [] = return position
writeSlices target position (slice : rest) = writeSlice target position slice >>= \next -> writeSlices target next rest

-- | Negative, zero or positive.
compareSlices :: Slice -> Slice -> Int
compareSlices (Slice left start end) (Slice right first limit) = bytesCompare left start end right first limit

-- | Where in the array of the second the first occurs, or -1.
findSlice :: Slice -> Slice -> Int
findSlice (Slice needle first limit) (Slice bytes start end) = bytesFind bytes start end needle first limit

-- | The usual size of a chunk of a lazy type.
chunkSize :: Int
chunkSize = 8192

-- | So many copies, in chunks that are all one slice.
repeatSlice :: Int -> Slice -> [Slice]
repeatSlice count slice = replicate blocks block ++ [takeBytes (others * size slice) block]
  where
    perBlock, blocks, others :: Int
    perBlock = max 1 (min count (chunkSize `quot` size slice))
    (blocks, others) = count `quotRem` perBlock
    block :: Slice
    block = concatSlices (replicate perBlock slice)

-- | The room is asked for first, so that too many copies fail at once.
repeatInOne :: Int -> Slice -> Slice
repeatInOne count slice = create room (\target -> writeSlices target 0 (repeatSlice count slice))
  where
    room :: Int
    room = if count > maxBound `quot` size slice then maxBound else count * size slice
