-- Strict and lazy text must do what lists do, whatever the widths of the characters and wherever the chunks end.
import Data.Bifunctor (bimap)
import Data.Char (isSpace)
import Data.List
import qualified Data.Text as S
import qualified Data.Text.Encoding as SE
import qualified Data.Text.Lazy as L
import qualified Data.Text.Lazy.Builder as Builder
import qualified Data.Text.Lazy.Encoding as LE

randoms :: Int -> [Int]
randoms = map (`div` 65536) . drop 1 . iterate (\seed -> (seed * 1103515245 + 12345) `mod` 2147483648)

-- Two strings, a character, a number and the size of a chunk.
data Case = Case String String Char Int Int deriving (Show)

cases :: [Case]
cases = [ Case (text (a `mod` 14) rest) (text (1 + b `mod` 2) (drop 20 rest)) (letter c) (n `mod` 12 - 2) (1 + size `mod` 4)
        | seed <- [1 .. 40], a : b : c : n : size : rest <- [randoms seed] ]
  where
    text count = map letter . take count
    letter number = "aaaλλ \n€😀" !! (number `mod` 9)

pieces :: Int -> [a] -> [[a]]
pieces size = takeWhile (not . null) . map (take size) . iterate (drop size)

breakOn :: String -> String -> (String, String)
breakOn needle whole = last ((whole, "") : take 1 (filter (isPrefixOf needle . snd) (zip (inits whole) (tails whole))))

splitOn :: String -> String -> [String]
splitOn needle whole = case breakOn needle whole of
  (front, "") -> [front]
  (front, back) -> front : splitOn needle (drop (length needle) back)

checks :: Case -> [(String, Bool)]
checks (Case x y c n size) =
  [ text "cons" (c : x) (S.cons c s) (L.cons c l), text "snoc" (x ++ [c]) (S.snoc s c) (L.snoc l c)
  , text "append" (x ++ y) (s <> t) (l <> m), text "reverse" (reverse x) (S.reverse s) (L.reverse l)
  , text "take" (take n x) (S.take n s) (L.take k l), text "drop" (drop n x) (S.drop n s) (L.drop k l)
  , text "takeEnd" (backwards (take n)) (S.takeEnd n s) (L.takeEnd k l)
  , text "dropEnd" (backwards (drop n)) (S.dropEnd n s) (L.dropEnd k l)
  , text "takeWhileEnd" (backwards (takeWhile p)) (S.takeWhileEnd p s) (L.takeWhileEnd p l)
  , text "dropWhileEnd" (dropWhileEnd p x) (S.dropWhileEnd p s) (L.dropWhileEnd p l)
  , text "strip" (dropWhileEnd isSpace (dropWhile isSpace x)) (S.strip s) (L.strip l)
  , text "map" (map (max c) x) (S.map (max c) s) (L.map (max c) l), text "filter" (filter p x) (S.filter p s) (L.filter p l)
  , text "replicate" (concat (replicate n x)) (S.replicate n s) (L.replicate k l)
  , text "intersperse" (intersperse c x) (S.intersperse c s) (L.intersperse c l)
  , text "scanl" (scanl max c x) (S.scanl max c s) (L.scanl max c l), text "scanr1" (scanr1 min x) (S.scanr1 min s) (L.scanr1 min l)
  , text "mapAccumL" (snd (mapAccumL pass c x)) (snd (S.mapAccumL pass c s)) (snd (L.mapAccumL pass c l))
  , text "mapAccumR" (snd (mapAccumR pass c x)) (snd (S.mapAccumR pass c s)) (snd (L.mapAccumR pass c l))
  , text "replace" (intercalate x (splitOn y x)) (S.replace t s s) (L.replace m l l)
  , text "justifyRight" (replicate (n - length x) c ++ x) (S.justifyRight n c s) (L.justifyRight k c l)
  , text "UTF-8" x (SE.decodeUtf8 (SE.encodeUtf8 s)) (LE.decodeUtf8 (LE.encodeUtf8 l))
  , text "UTF-16" x (SE.decodeUtf16LE (SE.encodeUtf16LE s)) (LE.decodeUtf16BE (LE.encodeUtf16BE l))
  , text "UTF-32" x (SE.decodeUtf32BE (SE.encodeUtf32BE s)) (LE.decodeUtf32LE (LE.encodeUtf32LE l))
  , text "builder" (x ++ c : y) (L.toStrict built) built
  , pair "splitAt" (splitAt n x) (S.splitAt n s) (L.splitAt k l), pair "span" (span p x) (S.span p s) (L.span p l)
  , pair "breakOn" (breakOn y x) (S.breakOn t s) (L.breakOn m l)
  , pair "breakOnEnd" (let (a, b) = breakOn (reverse y) (reverse x) in (reverse b, reverse a)) (S.breakOnEnd t s) (L.breakOnEnd m l)
  , list "splitOn" (splitOn y x) (S.splitOn t s) (L.splitOn m l), list "split" (splitOn [c] x) (S.split (== c) s) (L.split (== c) l)
  , list "lines" (lines x) (S.lines s) (L.lines l), list "words" (words x) (S.words s) (L.words l)
  , list "group" (group x) (S.group s) (L.group l), list "chunksOf" (pieces n x) (S.chunksOf n s) (L.chunksOf k l)
  , list "inits" (inits x) (S.inits s) (L.inits l), list "tails" (tails x) (S.tails s) (L.tails l)
  , same "length" (length x) (S.length s) (fromIntegral (L.length l))
  , same "compareLength" (compare (length x) n) (S.compareLength s n) (L.compareLength l k)
  , same "count" (length (splitOn y x) - 1) (S.count t s) (fromIntegral (L.count m l))
  , same "compare" (compare x y) (compare s t) (compare l m)
  , same "isPrefixOf" (isPrefixOf y x) (S.isPrefixOf t s) (L.isPrefixOf m l)
  , same "isSuffixOf" (isSuffixOf y x) (S.isSuffixOf t s) (L.isSuffixOf m l)
  , same "isInfixOf" (isInfixOf y x) (S.isInfixOf t s) (L.isInfixOf m l)
  , same "index" x (map (S.index s) [0 .. length x - 1]) (map (L.index l) [0 .. genericLength x - 1])
  , same "find" (find p x) (S.find p s) (L.find p l), same "foldl'" (reverse x) (S.foldl' (flip (:)) [] s) (L.foldl' (flip (:)) [] l)
  , same "unsnoc" (unsnoc x) (bimap S.unpack id <$> S.unsnoc s) (bimap L.unpack id <$> L.unsnoc l)
  , same "show" (show x) (show s) (show l)
  ]
  where
    -- A slice from the middle of a larger array.
    strict string = S.dropEnd 1 (S.drop 1 (S.pack ('€' : string ++ "a")))
    lazy = L.fromChunks . map strict . pieces size
    (s, t, l, m, k) = (strict x, strict y, lazy x, lazy y, fromIntegral n)
    p = (/= c)
    pass before current = (current, before)
    backwards f = reverse (f (reverse x))
    built = Builder.toLazyTextWith size (Builder.fromLazyText l <> Builder.singleton c <> Builder.flush <> Builder.fromString y)
    text name model a b = same name model (S.unpack a) (L.unpack b)
    pair name model a b = same name model (bimap S.unpack S.unpack a) (bimap L.unpack L.unpack b)
    list name model a b = same name model (map S.unpack a) (map L.unpack b)

same :: Eq a => String -> a -> a -> a -> (String, Bool)
same name model a b = (name, a == model && b == model)

main :: IO ()
main = do
  let results = [(name, one, holds) | one <- cases, (name, holds) <- checks one]
  mapM_ print [(name, one) | (name, one, False) <- results]
  putStrLn (show (length [() | (_, _, True) <- results]) ++ " checks hold")
