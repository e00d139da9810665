-- | Building, folding, transforming and searching packed types, an element at a time.
module Skolem.Packed.Elements where

import Data.Char (isSpace)
import qualified Data.List as List
import Data.Maybe (fromMaybe, isJust)
import Prelude
  ( Bool (..), Char, Eq (..), Int, Maybe (..), Monad (..), Num (..), Ord (..), String, flip, fst, id, maybe, not
  , otherwise, quot, snd, ($), ($!), (&&), (.), (<$>), (||)
  )
import Skolem.Builtin hiding (Bool (..), Char, Int)
import Skolem.Narrow (Wrapper (..))
import Skolem.Packed.Class
import Skolem.Packed.Cut
import Skolem.Packed.Slice

-- * Building

singleton :: forall s e. (Packed s, Element e) => e -> s
singleton element = fromSlice (create 4 (\target -> writeElement @s target 0 element))

-- | The list is consumed in pieces that grow, so it is never held whole.
pack :: forall s e. (Packed s, Element e) => [e] -> s
pack elements = fromSlices (pieces 32 elements)
  where
    pieces :: Int -> [e] -> [Slice]
    pieces !_ [] = []
    pieces room items = stRun (bytesNew room >>= \target -> fill target room 0 items)
    fill :: MutableBytes t -> Int -> Int -> [e] -> ST t [Slice]
    fill !target !room !position items
      | position + 4 > room =
          finish target position >>= \slice -> return (slice : pieces (min chunkSize (2 * room)) items)
      | item : rest <- items = writeElement @s target position item >>= \next -> fill target room next rest
      | otherwise = finish target position >>= \slice -> return [slice]

-- The second joins a short first chunk, where the first would put a chunk before it.
cons, consJoined :: forall s e. (Packed s, Element e) => e -> s -> s
cons element s = append (singleton element) s
consJoined element s = case view s of
  Next slice rest | size slice < 16 -> chunk (appendSlices (toSlice (singleton @s element)) slice) rest
  _ -> cons element s

snoc :: (Packed s, Element e) => s -> e -> s
snoc s element = append s (singleton element)

replicate :: (Packed s, Element e, Wrapper n) => n -> e -> s
replicate count element = times count (singleton element)

repeat :: (Packed s, Element e) => e -> s
repeat element = cycle (replicate (256 :: Int) element)

-- | Bytes leave out the start, as they do in GHC.
iterate :: forall s e. (Packed s, Element e) => (e -> e) -> e -> s
iterate next start = pack (List.iterate next (if isUtf8 @s then start else next start))

unfoldr :: (Packed s, Element e) => (a -> Maybe (e, a)) -> a -> s
unfoldr step seed = pack (List.unfoldr step seed)

unfoldrAtMost :: (Packed s, Element e, Wrapper n) => n -> (a -> Maybe (e, a)) -> a -> s
unfoldrAtMost limit step seed = pack (List.take (unwrapInt limit) (List.unfoldr step seed))

-- | Also gives the seed, if it was the limit that stopped it.
unfoldrN :: forall s e a. (Packed s, Element e) => Int -> (a -> Maybe (e, a)) -> a -> (s, Maybe a)
unfoldrN limit step = go limit []
  where
    go :: Int -> [e] -> a -> (s, Maybe a)
    go left done seed
      | left <= 0 = (pack (List.reverse done), Just seed)
      | Just (!element, next) <- step seed = go (left - 1) (element : done) next
      | otherwise = (pack (List.reverse done), Nothing)

-- * The ends

uncons :: forall s e. (Packed s, Element e) => s -> Maybe (e, s)
uncons s = case view s of
  Ended -> Nothing
  Next (Slice bytes start end) rest ->
    let !element = elementAt @s bytes start
        !others = Slice bytes (start + widthOf @s element) end
     in promptly (resume others rest) (\after -> Just (element, after))

unsnoc :: (Packed s, Element e) => s -> Maybe (s, e)
unsnoc s = if null s then Nothing else Just (init s, last s)

head, last :: forall s e. (Packed s, Element e) => s -> e
head s = case view s of
  Ended -> misuse @s (NoElement "head")
  Next (Slice bytes start _) _ -> elementAt @s bytes start
last s = case foldlSlices (\_ slice -> slice) noBytes s of
  Slice bytes start end ->
    if start == end then misuse @s (NoElement "last") else elementAt @s bytes (previous @s bytes end)

index :: forall s e n. (Packed s, Element e, Wrapper n) => s -> n -> e
index s at
  | isLazy @s || isUtf8 @s = fromMaybe (badIndex s (unwrapInt at)) (indexMaybe s at)
  | Slice bytes start end <- toSlice s, !offset <- unwrapInt at =
      if offset >= 0 && offset < end - start then elementAt @s bytes (start + offset) else badIndex s offset

badIndex :: forall s a. Packed s => s -> Int -> a
badIndex s at = misuse @s (BadIndex at (length s))

indexMaybe :: forall s e n. (Packed s, Element e, Wrapper n) => s -> n -> Maybe e
indexMaybe s at
  | unwrapInt at >= 0, Next slice@(Slice bytes _ end) _ <- view (if isLazy @s then drop at s else s),
    !position <- skipIn @s (if isLazy @s then 0 else unwrapInt at) slice, position < end =
      Just $! elementAt @s bytes position
  | otherwise = Nothing

-- * Folds

unpack :: (Packed s, Element e) => s -> [e]
unpack s = foldr (:) [] s

foldr, foldr' :: forall s e a. (Packed s, Element e) => (e -> a -> a) -> a -> s -> a
foldr step end s = foldrSlices within end s
  where
    within :: Slice -> a -> a
    within (Slice bytes start limit) rest = go start
      where
        go :: Int -> a
        go position
          | position >= limit = rest
          | otherwise =
              let !element = elementAt @s bytes position; !next = position + widthOf @s element in step element (go next)
foldr' step !end s = foldrSlices (\(Slice bytes start limit) -> go bytes start limit) end s
  where
    go :: Bytes -> Int -> Int -> a -> a
    go !bytes !start !position !done
      | position <= start = done
      | otherwise =
          let !before = previous @s bytes position; !element = elementAt @s bytes before
           in go bytes start before (step element done)

foldl, foldl' :: forall s e a. (Packed s, Element e) => (a -> e -> a) -> a -> s -> a
foldl step start s = List.foldl step start (unpack s)
foldl' step start s = foldlSlices (\done (Slice bytes first end) -> go bytes first end done) start s
  where
    go :: Bytes -> Int -> Int -> a -> a
    go !bytes !position !end !done
      | position >= end = done
      | otherwise =
          let !element = elementAt @s bytes position in go bytes (position + widthOf @s element) end (step done element)

foldl1, foldl1', foldr1, foldr1' :: (Packed s, Element e) => (e -> e -> e) -> s -> e
foldl1 step s = needing "foldl1" s (foldl step (head s) (tail s))
foldl1' step s = needing "foldl1'" s (foldl' step (head s) (tail s))
foldr1 step s = needing "foldr1" s (List.foldr1 step (unpack s))
foldr1' step s = needing "foldr1'" s (foldr' step (last s) (init s))

foldlM' :: (Packed s, Element e, Monad m) => (a -> e -> m a) -> a -> s -> m a
foldlM' step !done s = case uncons s of
  Nothing -> return done
  Just (element, rest) -> step done element >>= \next -> foldlM' step next rest

maximum, minimum :: (Packed s, Element e) => s -> e
maximum s = needing "maximum" s (foldl1' max s)
minimum s = needing "minimum" s (foldl1' min s)

any, all :: forall s e. (Packed s, Element e) => (e -> Bool) -> s -> Bool
any test s = foldrSlices (\slice@(Slice _ _ end) rest -> seek @s test slice < end || rest) False s
all test s = not (any (not . test) s)

-- * Transforming

-- | The images of the elements that pass the test.
rewrite :: forall s e. (Packed s, Element e) => (e -> Bool) -> (e -> e) -> s -> s
rewrite test change s = fromSlices (foldrSlices pieces [] s)
  where
    -- An image may be wider than its original, and then a slice takes several pieces.
    pieces :: Slice -> [Slice] -> [Slice]
    pieces (Slice bytes start end) rest = stRun (bytesNew (limit + 4) >>= \target -> fill target start 0)
      where
        !limit = end - start
        fill :: MutableBytes t -> Int -> Int -> ST t [Slice]
        fill !target !source !position
          | source >= end = finish target position >>= \slice -> return (slice : rest)
          | position > limit = finish target position >>= \slice -> return (slice : pieces (Slice bytes source end) rest)
          | otherwise =
              let !element = elementAt @s bytes source; !next = source + widthOf @s element
               in if test element
                    then writeElement @s target position (change element) >>= fill target next
                    else fill target next position

map :: (Packed s, Element e) => (e -> e) -> s -> s
map change s = rewrite (\_ -> True) change s

filter :: (Packed s, Element e) => (e -> Bool) -> s -> s
filter test s = rewrite test (\element -> element) s

partition :: (Packed s, Element e) => (e -> Bool) -> s -> (s, s)
partition test s = (filter test s, filter (not . test) s)

reverse :: forall s. Packed s => s -> s
reverse s = foldlSlices (\done slice -> chunk (create (size slice) (\target -> fill target slice 0)) done) empty s
  where
    fill :: MutableBytes t -> Slice -> Int -> ST t Int
    fill !target (Slice bytes start end) !position
      | end <= start = return position
      | otherwise =
          let !before = previous @s bytes end
           in writeSlice target position (Slice bytes before end) >>= fill target (Slice bytes start before)

concatMap :: (Packed s, Element e) => (e -> s) -> s -> s
concatMap expand s = concat (List.map expand (unpack s))

intersperse :: (Packed s, Element e) => e -> s -> s
intersperse separator s = pack (List.intersperse separator (unpack s))

transpose :: forall s. Packed s => [s] -> [s]
transpose rows = List.map pack (List.transpose (List.map (unpack @s @Char) rows))

-- | Of bytes, by counting them.
sort :: forall s. Packed s => s -> s
sort s = concat (stRun (vectorNew 256 0 >>= \counts -> tally counts (unpack s) >> runs counts 255 []))
  where
    tally :: MutableVector t Int -> String -> ST t ()
    tally _ [] = return ()
    tally counts (c : rest) =
      vectorRead counts (code c) >>= \seen -> (vectorWrite counts (code c) $! seen + 1) >> tally counts rest
    runs :: MutableVector t Int -> Int -> [s] -> ST t [s]
    runs counts byte later
      | byte < 0 = return later
      | otherwise = vectorRead counts byte >>= \seen -> runs counts (byte - 1) (replicate seen (intToChar byte) : later)

scanl, scanr :: (Packed s, Element e) => (e -> e -> e) -> e -> s -> s
scanl step start s = pack (List.scanl step start (unpack s))
scanr step end s = reverse (scanl (flip step) end (reverse s))

scanl1, scanr1 :: (Packed s, Element e) => (e -> e -> e) -> s -> s
scanl1 step s = maybe empty (\(first, rest) -> scanl step first rest) (uncons s)
scanr1 step s = maybe empty (\(rest, final) -> scanr step final rest) (unsnoc s)

mapAccumL, mapAccumR :: forall s e a. (Packed s, Element e) => (a -> e -> (a, e)) -> a -> s -> (a, s)
mapAccumL step start s = fromSlices <$> List.mapAccumL within start (toSlices s)
  where
    within :: a -> Slice -> (a, Slice)
    within before slice = stRun (bytesNew (widest * size slice) >>= \target -> fill target before slice 0)
    widest :: Int
    widest = if isUtf8 @s then 4 else 1
    fill :: MutableBytes t -> a -> Slice -> Int -> ST t (a, Slice)
    fill !target state (Slice bytes start end) !position
      | start >= end = finish target position >>= \slice -> return (state, slice)
      | otherwise = let !element = elementAt @s bytes start in case step state element of
          (next, image) ->
            writeElement @s target position image >>= fill target next (Slice bytes (start + widthOf @s element) end)
mapAccumR step start s = reverse <$> mapAccumL step start (reverse s)

zip :: (Packed s, Element e) => s -> s -> [(e, e)]
zip left right = zipWith (,) left right

zipWith :: (Packed s, Element e) => (e -> e -> a) -> s -> s -> [a]
zipWith combine left right = List.zipWith combine (unpack left) (unpack right)

packZipWith :: (Packed s, Element e) => (e -> e -> e) -> s -> s -> s
packZipWith combine left right = pack (zipWith combine left right)

unzip :: (Packed s, Element e) => [(e, e)] -> (s, s)
unzip pairs = (pack (List.map fst pairs), pack (List.map snd pairs))

justifyLeft, justifyRight, center :: (Packed s, Element e, Wrapper n) => n -> e -> s -> s
justifyLeft width filler s = append s (replicate (shortfall width s) filler)
justifyRight width filler s = append (replicate (shortfall width s) filler) s
center width filler s = concat [replicate (missing - half) filler, s, replicate half filler]
  where
    missing, half :: Int
    missing = shortfall width s
    half = missing `quot` 2

shortfall :: (Packed s, Wrapper n) => n -> s -> Int
shortfall width s = max 0 (unwrapInt width) - length (take width s)

-- * Cutting by a test

span, break, spanEnd, breakEnd :: forall s e. (Packed s, Element e) => (e -> Bool) -> s -> (s, s)
span test s = break (\element -> not (test element)) s
break test s = case view s of
  Ended -> (empty, empty)
  Next slice@(Slice _ _ end) rest ->
    let !position = seek @s test slice
     in if position < end || not (isLazy @s) then cutAt position slice rest else chunkFirst slice (break test rest)
spanEnd test s = breakEnd (\element -> not (test element)) s
breakEnd test s = foldrSlices extend (empty, empty) s
  where
    extend :: Slice -> (s, s) -> (s, s)
    extend slice (front, back)
      | null front =
          let !position = seekBack @s test slice in (fromSlice (upTo position slice), chunk (from position slice) back)
      | otherwise = (chunk slice front, back)

takeWhile, dropWhile, takeWhileEnd, dropWhileEnd, dropAround :: forall s e. (Packed s, Element e) => (e -> Bool) -> s -> s
takeWhile test s = fst (span test s)
dropWhile test s = case view s of
  Ended -> empty
  Next slice@(Slice _ _ end) rest ->
    let !position = seek @s (\element -> not (test element)) slice
     in if position < end then resume (from position slice) rest else dropWhile test rest
takeWhileEnd test s = snd (spanEnd test s)
dropWhileEnd test s = foldrSlices keep empty s
  where
    keep :: Slice -> s -> s
    keep slice@(Slice _ _ end) rest =
      let !position = seekBack @s (\element -> not (test element)) slice
       in if position < end && null rest then fromSlice (upTo position slice) else chunk slice rest
dropAround test s = dropWhileEnd test (dropWhile test s)

spanM, spanEndM :: forall s e m. (Packed s, Element e, Monad m) => (e -> m Bool) -> s -> m (s, s)
spanM test s = (\passed -> splitAt passed s) <$> countPassing test (unpack s)
spanEndM test s = (\passed -> (dropEnd passed s, takeEnd passed s)) <$> countPassing test (unpack (reverse s))

countPassing :: forall e m. Monad m => (e -> m Bool) -> [e] -> m Int
countPassing test = go 0
  where
    go :: Int -> [e] -> m Int
    go !passed [] = return passed
    go passed (element : rest) = test element >>= \passes -> if passes then go (passed + 1) rest else return passed

-- | The pieces between the elements that pass the test. Nothing is one empty piece of text, and no piece of bytes.
splitWith :: forall s e. (Packed s, Element e) => (e -> Bool) -> s -> [s]
splitWith test s = if not (isUtf8 @s) && null s then [] else go s
  where
    go :: s -> [s]
    go rest = case break test rest of (front, back) -> front : if null back then [] else go (tail back)

splitAtElement :: (Packed s, Element e) => e -> s -> [s]
splitAtElement separator s = if null s then [] else splitOn (singleton separator) s

group :: forall s. Packed s => s -> [s]
group s = groupBy ((==) @Char) s

groupBy :: (Packed s, Element e) => (e -> e -> Bool) -> s -> [s]
groupBy same s = case uncons s of
  Nothing -> []
  Just (first, rest) -> case span (same first) rest of (front, back) -> cons first front : groupBy same back

commonPrefixes :: forall s. Packed s => s -> s -> Maybe (s, s, s)
commonPrefixes left right = case List.length (List.takeWhile id (zipWith ((==) @Char) left right)) of
  0 -> Nothing
  shared -> Just (take shared left, drop shared left, drop shared right)

-- * Searching

elem, notElem :: (Packed s, Element e) => e -> s -> Bool
elem element s = isJust (find (== stored s element) s)
notElem element s = not (elem element s)

-- | Among bytes, a character stands for its low 8 bits.
stored :: forall s e. (Packed s, Element e) => s -> e -> e
stored _ element = if isUtf8 @s then element else fromByte (intAnd (code element) 255)

find :: (Packed s, Element e) => (e -> Bool) -> s -> Maybe e
find test s = fst <$> uncons (dropWhile (not . test) s)

findIndex, findIndexEnd :: forall s e n. (Packed s, Element e, Wrapper n) => (e -> Bool) -> s -> Maybe n
findIndex test s = go 0 s
  where
    go :: Int -> s -> Maybe n
    go !passed others = case view others of
      Ended -> Nothing
      Next slice@(Slice _ _ end) rest ->
        let !position = seek @s test slice; !total = passed + countIn @s (upTo position slice)
         in if position < end then Just (wrapInt total) else go total rest
findIndexEnd test s = case length (fst (breakEnd test s)) of
  0 -> Nothing
  through -> Just (wrapInt (through - 1))

findIndices :: (Packed s, Element e, Wrapper n) => (e -> Bool) -> s -> [n]
findIndices test s = List.map wrapInt (List.findIndices test (unpack s))

elemIndex, elemIndexEnd :: (Packed s, Element e, Wrapper n) => e -> s -> Maybe n
elemIndex element s = let !wanted = stored s element in findIndex (== wanted) s
elemIndexEnd element s = let !wanted = stored s element in findIndexEnd (== wanted) s

elemIndices :: (Packed s, Element e, Wrapper n) => e -> s -> [n]
elemIndices element s = findIndices (== stored s element) s

count :: (Packed s, Element e, Wrapper n) => e -> s -> n
count element s =
  let !wanted = stored s element in wrapInt (foldl' (\seen other -> if other == wanted then seen + 1 else seen) 0 s)

-- * Lines and words

lines, words :: Packed s => s -> [s]
lines s
  | null s = []
  | otherwise = case breakAtSlice newline s of (line, back) -> line : lines (snd (splitBytes 1 back))
words s = case dropWhile isSpace s of
  rest | null rest -> []
       | otherwise -> case break isSpace rest of (word, back) -> word : words back

unlines, unwords :: Packed s => [s] -> s
unlines parts = fromSlices (List.foldr (\part rest -> foldrSlices (:) (newline : rest) part) [] parts)
unwords parts = intercalate (singleton ' ') parts

newline :: Slice
newline = create 1 (\target -> utf8Write target 0 '\n')

strip, stripStart, stripEnd :: Packed s => s -> s
strip s = dropAround isSpace s
stripStart s = dropWhile isSpace s
stripEnd s = dropWhileEnd isSpace s
