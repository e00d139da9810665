-- | Measuring, joining, cutting and searching: the operations on packed types that look at no element.
-- A count is an Int for a strict type and an Int64 for a lazy one.
module Skolem.Packed.Cut where

import qualified Data.List as List
import Data.List.NonEmpty (NonEmpty (..))
import Data.Maybe (isJust)
import Prelude hiding (concat, cycle, drop, init, length, null, replicate, splitAt, tail, take)
import Skolem.Builtin
import Skolem.Narrow (Wrapper (..))
import Skolem.Packed.Class
import Skolem.Packed.Slice

-- * Measuring

null :: Packed s => s -> Bool
null s = case view s of
  Ended -> True
  Next _ _ -> False

length :: forall s n. (Packed s, Wrapper n) => s -> n
length s
  | isLazy @s = wrapInt (foldlSlices (\total slice -> total + countIn @s slice) 0 s)
  | otherwise = wrapInt (countIn @s (toSlice s))

byteCount :: Packed s => s -> Int
byteCount s = foldlSlices (\total slice -> total + size slice) 0 s

compareLength :: (Packed s, Wrapper n) => s -> n -> Ordering
compareLength s count
  | unwrapInt count < 0 || not (null (drop count s)) = GT
  | otherwise = compare (length s) (unwrapInt count)

-- | The bytes that so many characters take, or minus the length if there are fewer.
measureOff :: Packed s => Int -> s -> Int
measureOff count s = let front = take count s in if length front < count then negate (length front) else byteCount front

force :: Packed s => s -> ()
force s = foldlSlices const () s

isValidUtf8 :: Packed s => s -> Bool
isValidUtf8 s = case toSlice s of Slice bytes start end -> utf8Validate bytes start end == end

-- | Of text, which is well formed.
isAscii :: Packed s => s -> Bool
isAscii s = foldrSlices (\(Slice bytes start end) rest -> utf8Count bytes start end == end - start && rest) True s

-- * Joining

append :: forall s. Packed s => s -> s -> s
append left right = foldrSlices chunk right left

concat :: Packed s => [s] -> s
concat parts = fromSlices (foldr (\part rest -> foldrSlices (:) rest part) [] parts)

intercalate :: Packed s => s -> [s] -> s
intercalate separator parts = concat (List.intersperse separator parts)

times :: forall s n. (Packed s, Wrapper n) => n -> s -> s
times count s
  | unwrapInt count <= 0 = empty
  | otherwise = case toSlices s of
      [] -> empty
      [slice]
        | isLazy @s -> fromSlices (repeatSlice (unwrapInt count) slice)
        | otherwise -> fromSlice (repeatInOne (unwrapInt count) slice)
      _ -> concat (List.replicate (unwrapInt count) s)

cycle :: forall s. Packed s => s -> s
cycle s = if null s then misuse @s (NoElement "cycle") else let endless = append s endless in endless

copy :: Packed s => s -> s
copy s = foldrSlices (chunk . copySlice) empty s

fromChunks :: (Packed strict, Packed lazy) => [strict] -> lazy
fromChunks chunks = fromSlices (map toSlice chunks)

toChunks :: (Packed lazy, Packed strict) => lazy -> [strict]
toChunks s = map fromSlice (toSlices s)

foldrChunks :: (Packed strict, Packed lazy) => (strict -> a -> a) -> a -> lazy -> a
foldrChunks step end s = foldr step end (toChunks s)

foldlChunks :: (Packed strict, Packed lazy) => (a -> strict -> a) -> a -> lazy -> a
foldlChunks step start s = foldl' step start (toChunks s)

-- * Cutting

take, drop, takeEnd, dropEnd :: forall s n. (Packed s, Wrapper n) => n -> s -> s
take count s
  | unwrapInt count > 0, Next slice@(Slice _ _ end) rest <- view s =
      let !position = skipIn @s (unwrapInt count) slice
       in if position < end || not (isLazy @s)
            then fromSlice (upTo position slice)
            else chunk slice (take (unwrapInt count - countIn @s slice) rest)
  | otherwise = empty
drop count s
  | unwrapInt count > 0, Next slice@(Slice _ _ end) rest <- view s =
      let !position = skipIn @s (unwrapInt count) slice
       in if position < end || not (isLazy @s)
            then resume (from position slice) rest
            else drop (unwrapInt count - countIn @s slice) rest
  | otherwise = s
takeEnd count s
  | isLazy @s = drop (length s - max 0 (unwrapInt count)) s
  | otherwise = fromSlice (from (skipBack s (unwrapInt count)) (toSlice s))
dropEnd count s
  | isLazy @s = follow (drop count s) s
  | otherwise = fromSlice (upTo (skipBack s (unwrapInt count)) (toSlice s))
  where
    -- As many elements as are ahead, so that the end need not be seen first.
    follow :: s -> s -> s
    follow ahead behind = case view ahead of
      Ended -> empty
      Next slice rest -> let (front, back) = splitAt (countIn @s slice) behind in append front (follow rest back)

-- | The position of so many elements before the end of a strict value, or its start.
skipBack :: forall s. Packed s => s -> Int -> Int
skipBack s count = if isUtf8 @s then go count end else end - max 0 (min count (end - start))
  where
    !(Slice bytes start end) = toSlice s
    go :: Int -> Int -> Int
    go left position = if left <= 0 || position <= start then position else go (left - 1) (previous @s bytes position)

splitAt :: forall s n. (Packed s, Wrapper n) => n -> s -> (s, s)
splitAt count s
  | unwrapInt count > 0, Next slice@(Slice _ _ end) rest <- view s =
      let !position = skipIn @s (unwrapInt count) slice
       in if position < end || not (isLazy @s)
            then cutAt position slice rest
            else chunkFirst slice (splitAt (unwrapInt count - countIn @s slice) rest)
  | otherwise = (empty, s)

-- | Splits what 'view' has given at a position of its slice.
cutAt :: Packed s => Int -> Slice -> s -> (s, s)
cutAt position slice rest =
  let !front = fromSlice (upTo position slice) in promptly (resume (from position slice) rest) (front,)

chunkFirst :: Packed s => Slice -> (s, s) -> (s, s)
chunkFirst slice ~(front, back) = (chunk slice front, back)

tail, init :: forall s. Packed s => s -> s
tail s = if null s then misuse @s (NoElement "tail") else drop (1 :: Int) s
init s = if null s then misuse @s (NoElement "init") else dropEnd (1 :: Int) s

inits, tails :: Packed s => s -> [s]
inits s = case initsNE s of first :| others -> first : others
tails s = case tailsNE s of first :| others -> first : others

initsNE, tailsNE :: forall s. Packed s => s -> NonEmpty s
initsNE s = empty :| foldrSlices prefixes [] s
  where
    prefixes :: Slice -> [s] -> [s]
    prefixes slice@(Slice _ start end) later = go start
      where
        go :: Int -> [s]
        go position
          | position >= end = map (chunk slice) later
          | otherwise = let !next = skipIn @s 1 (from position slice) in fromSlice (upTo next slice) : go next
tailsNE s = s :| if null s then [] else tails (tail s)

chunksOf :: (Packed s, Wrapper n) => n -> s -> [s]
chunksOf count s
  | unwrapInt count <= 0 || null s = []
  | otherwise = case splitAt count s of (front, back) -> front : chunksOf count back

-- * Comparing and searching

equal :: forall s. Packed s => s -> s -> Bool
equal left right
  | isLazy @s = order left right == EQ
  | otherwise = let !one = toSlice left; !other = toSlice right in size one == size other && compareSlices one other == 0

-- | UTF-8 keeps the order of characters.
order :: forall s. Packed s => s -> s -> Ordering
order left right
  | not (isLazy @s) = compare (compareSlices (toSlice left) (toSlice right)) 0
  | otherwise = case (view left, view right) of
      (Ended, Ended) -> EQ
      (Ended, _) -> LT
      (_, Ended) -> GT
      (Next one ones, Next other others) ->
        let !shared = min (size one) (size other)
         in compare (compareSlices (takeBytes shared one) (takeBytes shared other)) 0
              <> order (chunk (dropBytes shared one) ones) (chunk (dropBytes shared other) others)

stripPrefix, stripSuffix :: forall s. Packed s => s -> s -> Maybe s
stripPrefix prefix s = case view prefix of
  Ended -> Just s
  Next wanted others -> case view s of
    Next slice rest
      | !shared <- min (size wanted) (size slice),
        compareSlices (takeBytes shared wanted) (takeBytes shared slice) == 0 ->
          stripPrefix (resume (dropBytes shared wanted) others) (resume (dropBytes shared slice) rest)
    _ -> Nothing
stripSuffix suffix s
  | kept >= 0, (front, back) <- splitBytes kept s, equal back suffix = Just front
  | otherwise = Nothing
  where
    kept :: Int
    kept = byteCount s - byteCount suffix

-- | May split a character, so one part must be known to be whole before either is handed out.
splitBytes :: Packed s => Int -> s -> (s, s)
splitBytes count s = case view s of
  Ended -> (empty, empty)
  Next slice@(Slice _ start _) rest
    | count <= size slice -> cutAt (start + count) slice rest
    | otherwise -> chunkFirst slice (splitBytes (count - size slice) rest)

isPrefixOf, isSuffixOf, isInfixOf :: Packed s => s -> s -> Bool
isPrefixOf prefix s = isJust (stripPrefix prefix s)
isSuffixOf suffix s = isJust (stripSuffix suffix s)
isInfixOf needle s = null needle || not (null (snd (breakSubstring needle s)))

breakSubstring :: forall s. Packed s => s -> s -> (s, s)
breakSubstring needle s = breakAtSlice (toSlice needle) s

breakAtSlice :: forall s. Packed s => Slice -> s -> (s, s)
breakAtSlice !needle s = case view s of
  Ended -> (empty, empty)
  Next slice@(Slice _ start end) rest
    | !found <- findSlice needle slice, found >= 0 -> cutAt found slice rest
    | not (isLazy @s) -> (s, empty)
    | otherwise -> case filter straddles [max start (end - size needle + 1) .. end - 1] of
        found : _ -> cutAt found slice rest
        [] -> chunkFirst slice (breakAtSlice needle rest)
    where
      straddles :: Int -> Bool
      straddles position = fromSlice needle `isPrefixOf` chunk (from position slice) rest

-- | The text before each occurrence of the slice, and after the last.
piecesBetween :: Packed s => Slice -> s -> [s]
piecesBetween separator s = case breakAtSlice separator s of
  (front, back) -> front : if null back then [] else piecesBetween separator (snd (splitBytes (size separator) back))

-- | The first argument names the operation, which has no meaning for an empty needle.
needing :: forall s a. Packed s => String -> s -> a -> a
needing operation needle result = if null needle then misuse @s (NoElement operation) else result

breakOn, breakOnEnd :: forall s. Packed s => s -> s -> (s, s)
breakOn needle s = needing "breakOn" needle (breakSubstring needle s)
breakOnEnd needle s = needing "breakOn" needle (splitBytes (go 0 s) s)
  where
    -- Occurrences may overlap, so the search goes on one element after the start of each.
    go :: Int -> s -> Int
    go found rest = case snd (breakSubstring needle rest) of
      back | null back -> found
           | otherwise -> let !end = total - byteCount back + byteCount needle in go end (tail back)
    total :: Int
    total = byteCount s

breakOnAll :: forall s. Packed s => s -> s -> [(s, s)]
breakOnAll needle s = needing "breakOnAll" needle (go 0 (splitOn needle s))
  where
    go :: Int -> [s] -> [(s, s)]
    go !start (piece : others@(_ : _)) =
      let !found = start + byteCount piece in splitBytes found s : go (found + byteCount needle) others
    go _ _ = []

splitOn :: Packed s => s -> s -> [s]
splitOn separator s = needing "splitOn" separator (piecesBetween (toSlice separator) s)

occurrences :: (Packed s, Wrapper n) => s -> s -> n
occurrences needle s = needing "count" needle (wrapInt (List.length (splitOn needle s) - 1))

replace :: forall s. Packed s => s -> s -> s -> s
replace needle replacement s =
  needing (if isLazy @s then "splitOn" else "replace") needle (intercalate replacement (splitOn needle s))
