-- Strict, lazy and short byte strings must do what lists do, wherever the chunks end.
import Data.Bifunctor (bimap)
import qualified Data.ByteString as S
import qualified Data.ByteString.Builder as Builder
import qualified Data.ByteString.Char8 as SC
import qualified Data.ByteString.Lazy as L
import qualified Data.ByteString.Lazy.Char8 as LC
import qualified Data.ByteString.Short as Short
import Data.List
import Data.Maybe (listToMaybe)
import Data.Word (Word8)

randoms :: Int -> [Int]
randoms = map (`div` 65536) . drop 1 . iterate (\seed -> (seed * 1103515245 + 12345) `mod` 2147483648)

-- Two strings, a byte, a number and the size of a chunk.
data Case = Case [Word8] [Word8] Word8 Int Int deriving (Show)

cases :: [Case]
cases = [ Case (bytes (a `mod` 14) rest) (bytes (b `mod` 3) (drop 20 rest)) (byte c) (n `mod` 12 - 2) (1 + size `mod` 4)
        | seed <- [1 .. 40], a : b : c : n : size : rest <- [randoms seed] ]
  where
    bytes count = map byte . take count
    byte number = [0, 10, 32, 97, 97, 128, 160, 255] !! (number `mod` 8)

splitWith :: (a -> Bool) -> [a] -> [[a]]
splitWith test whole = if null whole then [] else foldr (\x ps -> if test x then [] : ps else map (x :) (take 1 ps) ++ drop 1 ps) [[]] whole

checks :: Case -> [(String, Bool)]
checks (Case x y c n size) =
  [ bytes "cons" (c : x) (S.cons c s) (L.cons' c l), bytes "snoc" (x ++ [c]) (S.snoc s c) (L.snoc l c)
  , bytes "intercalate" (intercalate y [x, [], x]) (S.intercalate t [s, mempty, s]) (L.intercalate m [l, mempty, l])
  , bytes "reverse" (reverse x) (S.reverse s) (L.reverse l), bytes "replicate" (replicate n c) (S.replicate n c) (L.replicate k c)
  , bytes "takeEnd" (backwards (take n)) (S.takeEnd n s) (L.takeEnd k l)
  , bytes "dropEnd" (backwards (drop n)) (S.dropEnd n s) (L.dropEnd k l)
  , bytes "map" (map (+ c) x) (S.map (+ c) s) (L.map (+ c) l), bytes "filter" (filter p x) (S.filter p s) (L.filter p l)
  , bytes "scanr" (scanr (-) c x) (S.scanr (-) c s) (L.scanr (-) c l)
  , bytes "packZipWith" (zipWith (*) x y) (S.packZipWith (*) s t) (L.packZipWith (*) l m)
  , bytes "sort" (sort x) (S.sort s) (L.fromStrict (S.sort (L.toStrict l)))
  , bytes "short" (take n x ++ y) (Short.fromShort short) (Builder.toLazyByteString (Builder.shortByteString short))
  , pair "splitAt" (splitAt n x) (S.splitAt n s) (L.splitAt k l), pair "break" (break p x) (S.break p s) (L.break p l)
  , pair "spanEnd" (dropWhileEnd p x, backwards (takeWhile p)) (S.spanEnd p s) (L.spanEnd p l)
  , list "split" (splitWith (== c) x) (S.split c s) (L.split c l), list "splitWith" (splitWith p x) (S.splitWith p s) (L.splitWith p l)
  , list "groupBy" (groupBy (<) x) (S.groupBy (<) s) (L.groupBy (<) l), list "transpose" (transpose [x, y]) (S.transpose [s, t]) (L.transpose [l, m])
  , same "lines" (lines text) (map SC.unpack (SC.lines s)) (map LC.unpack (LC.lines l))
  , same "words" (words text) (map SC.unpack (SC.words s)) (map LC.unpack (LC.words l))
  , same "unlines" (unlines [text, ""]) (SC.unpack (SC.unlines [s, mempty])) (LC.unpack (LC.unlines [l, mempty]))
  , same "!?" (x !? n) (s S.!? n) (l L.!? k), same "compare" (compare x y) (compare s t) (compare l m)
  , same "count" (length (filter (== c) x)) (S.count c s) (fromIntegral (L.count c l))
  , same "elemIndex" (elemIndex c x) (S.elemIndex c s) (fromIntegral <$> L.elemIndex c l)
  , same "elemIndexEnd" (listToMaybe (reverse (elemIndices c x))) (S.elemIndexEnd c s) (fromIntegral <$> L.elemIndexEnd c l)
  , same "findIndices" (findIndices p x) (S.findIndices p s) (map fromIntegral (L.findIndices p l))
  , same "foldr'" x (S.foldr' (:) [] s) (L.foldr' (:) [] l), same "all" (all p x) (S.all p s) (L.all p l)
  , same "stripPrefix" (stripPrefix y x) (S.unpack <$> S.stripPrefix t s) (L.unpack <$> L.stripPrefix m l)
  , same "stripSuffix" (reverse <$> stripPrefix (reverse y) (reverse x)) (S.unpack <$> S.stripSuffix t s) (L.unpack <$> L.stripSuffix m l)
  , same "isInfixOf" (isInfixOf y x) (S.isInfixOf t s) (Short.isInfixOf (Short.pack y) (Short.pack x))
  , same "show" (show text) (show s) (show l), same "read" x (S.unpack (read (show text))) (L.unpack (read (show text)))
  ]
  where
    -- A slice from the middle of a larger array.
    strict items = S.init (S.tail (S.pack (97 : items ++ [97])))
    lazy = L.fromChunks . map strict . takeWhile (not . null) . map (take size) . iterate (drop size)
    (s, t, l, m, k) = (strict x, strict y, lazy x, lazy y, fromIntegral n)
    p = (/= c)
    text = map (toEnum . fromEnum) x
    short = Short.take n (Short.toShort s) <> Short.pack y
    backwards f = reverse (f (reverse x))
    bytes name model a b = same name model (S.unpack a) (L.unpack b)
    pair name model a b = same name model (bimap S.unpack S.unpack a) (bimap L.unpack L.unpack b)
    list name model a b = same name model (map S.unpack a) (map L.unpack b)

same :: Eq a => String -> a -> a -> a -> (String, Bool)
same name model a b = (name, a == model && b == model)

main :: IO ()
main = do
  let results = [(name, one, holds) | one <- cases, (name, holds) <- checks one]
  mapM_ print [(name, one) | (name, one, False) <- results]
  putStrLn (show (length [() | (_, _, True) <- results]) ++ " checks hold")
