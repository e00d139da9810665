-- | Bytes, read as the first 256 characters. Any other character is cut down to its low 8 bits.
module Data.ByteString.Char8
  ( ByteString,
    empty, singleton, pack, unpack, fromStrict, toStrict, cons, snoc, append, concat, intercalate, replicate, unfoldr,
    unfoldrN, copy,
    null, length, head, last, uncons, unsnoc, tail, init, index, indexMaybe, (!?),
    foldl, foldl', foldr, foldr', foldl1, foldl1', foldr1, foldr1', any, all, maximum, minimum,
    map, filter, partition, reverse, sort, concatMap, intersperse, transpose, scanl, scanr, scanl1, scanr1, mapAccumL,
    mapAccumR, zip, zipWith, packZipWith, unzip,
    take, drop, takeEnd, dropEnd, splitAt, takeWhile, dropWhile, takeWhileEnd, dropWhileEnd, strip, dropSpace, span,
    break, spanEnd, breakEnd, split, splitWith, group, groupBy, inits, tails, initsNE, tailsNE, lines, words, unlines,
    unwords,
    isPrefixOf, isSuffixOf, isInfixOf, stripPrefix, stripSuffix, breakSubstring, elem, notElem, find, findIndex,
    findIndexEnd, findIndices, elemIndex, elemIndexEnd, elemIndices, count,
    readInt, readInt8, readInt16, readInt32, readInt64, readWord, readWord8, readWord16, readWord32, readWord64,
    readInteger, readNatural,
    readFile, writeFile, appendFile, getContents, getLine, putStr, putStrLn, interact, hGetContents, hGetLine, hGet,
    hGetSome, hGetNonBlocking, hPut, hPutStr, hPutStrLn, hPutNonBlocking,
  )
where

import Data.ByteString
  ( ByteString, empty, fromStrict, toStrict, append, concat, intercalate, copy, null, length, tail, init, reverse, sort,
    transpose, take, drop, takeEnd, dropEnd, splitAt, group, inits, tails, initsNE, tailsNE, isPrefixOf, isSuffixOf,
    isInfixOf, stripPrefix, stripSuffix, breakSubstring, readFile, writeFile, appendFile, getContents, putStr, interact,
    hGetContents, hGet, hGetSome, hGetNonBlocking, hPut, hPutStr, hPutNonBlocking
  )
import Data.Int (Int8, Int16, Int32, Int64)
import Data.Word (Word8, Word16, Word32, Word64)
import Numeric.Natural (Natural)
import Prelude (Bool, Char, IO, Int, Integer, Maybe, String, Word)
import qualified Skolem.Packed as Packed
import System.IO (Handle)

infixr 5 `cons`
infixl 5 `snoc`
infixl 9 !?

-- * Building

singleton :: Char -> ByteString
singleton = Packed.singleton

pack :: String -> ByteString
pack = Packed.pack

unpack :: ByteString -> [Char]
unpack = Packed.unpack

cons :: Char -> ByteString -> ByteString
cons = Packed.cons

snoc :: ByteString -> Char -> ByteString
snoc = Packed.snoc

replicate :: Int -> Char -> ByteString
replicate = Packed.replicate

unfoldr :: (a -> Maybe (Char, a)) -> a -> ByteString
unfoldr = Packed.unfoldr

unfoldrN :: Int -> (a -> Maybe (Char, a)) -> a -> (ByteString, Maybe a)
unfoldrN = Packed.unfoldrN

-- * Measuring and indexing

head, last :: ByteString -> Char
head = Packed.head
last = Packed.last

uncons :: ByteString -> Maybe (Char, ByteString)
uncons = Packed.uncons

unsnoc :: ByteString -> Maybe (ByteString, Char)
unsnoc = Packed.unsnoc

index :: ByteString -> Int -> Char
index = Packed.index

indexMaybe, (!?) :: ByteString -> Int -> Maybe Char
indexMaybe = Packed.indexMaybe
(!?) = Packed.indexMaybe

-- * Folds

foldl, foldl' :: (a -> Char -> a) -> a -> ByteString -> a
foldl = Packed.foldl
foldl' = Packed.foldl'

foldr, foldr' :: (Char -> a -> a) -> a -> ByteString -> a
foldr = Packed.foldr
foldr' = Packed.foldr'

foldl1, foldl1', foldr1, foldr1' :: (Char -> Char -> Char) -> ByteString -> Char
foldl1 = Packed.foldl1
foldl1' = Packed.foldl1'
foldr1 = Packed.foldr1
foldr1' = Packed.foldr1'

any, all :: (Char -> Bool) -> ByteString -> Bool
any = Packed.any
all = Packed.all

maximum, minimum :: ByteString -> Char
maximum = Packed.maximum
minimum = Packed.minimum

-- * Transforming

map :: (Char -> Char) -> ByteString -> ByteString
map = Packed.map

filter :: (Char -> Bool) -> ByteString -> ByteString
filter = Packed.filter

partition :: (Char -> Bool) -> ByteString -> (ByteString, ByteString)
partition = Packed.partition

concatMap :: (Char -> ByteString) -> ByteString -> ByteString
concatMap = Packed.concatMap

intersperse :: Char -> ByteString -> ByteString
intersperse = Packed.intersperse

scanl, scanr :: (Char -> Char -> Char) -> Char -> ByteString -> ByteString
scanl = Packed.scanl
scanr = Packed.scanr

scanl1, scanr1 :: (Char -> Char -> Char) -> ByteString -> ByteString
scanl1 = Packed.scanl1
scanr1 = Packed.scanr1

mapAccumL, mapAccumR :: (acc -> Char -> (acc, Char)) -> acc -> ByteString -> (acc, ByteString)
mapAccumL = Packed.mapAccumL
mapAccumR = Packed.mapAccumR

zip :: ByteString -> ByteString -> [(Char, Char)]
zip = Packed.zip

zipWith :: (Char -> Char -> a) -> ByteString -> ByteString -> [a]
zipWith = Packed.zipWith

packZipWith :: (Char -> Char -> Char) -> ByteString -> ByteString -> ByteString
packZipWith = Packed.packZipWith

unzip :: [(Char, Char)] -> (ByteString, ByteString)
unzip = Packed.unzip

-- * Cutting

takeWhile, dropWhile, takeWhileEnd, dropWhileEnd :: (Char -> Bool) -> ByteString -> ByteString
takeWhile = Packed.takeWhile
dropWhile = Packed.dropWhile
takeWhileEnd = Packed.takeWhileEnd
dropWhileEnd = Packed.dropWhileEnd

strip, dropSpace :: ByteString -> ByteString
strip = Packed.strip
dropSpace = Packed.stripStart

span, break, spanEnd, breakEnd :: (Char -> Bool) -> ByteString -> (ByteString, ByteString)
span = Packed.span
break = Packed.break
spanEnd = Packed.spanEnd
breakEnd = Packed.breakEnd

split :: Char -> ByteString -> [ByteString]
split = Packed.splitAtElement

splitWith :: (Char -> Bool) -> ByteString -> [ByteString]
splitWith = Packed.splitWith

groupBy :: (Char -> Char -> Bool) -> ByteString -> [ByteString]
groupBy = Packed.groupBy

lines, words :: ByteString -> [ByteString]
lines = Packed.lines
words = Packed.words

unlines, unwords :: [ByteString] -> ByteString
unlines = Packed.unlines
unwords = Packed.unwords

-- * Searching

elem, notElem :: Char -> ByteString -> Bool
elem = Packed.elem
notElem = Packed.notElem

find :: (Char -> Bool) -> ByteString -> Maybe Char
find = Packed.find

findIndex, findIndexEnd :: (Char -> Bool) -> ByteString -> Maybe Int
findIndex = Packed.findIndex
findIndexEnd = Packed.findIndexEnd

findIndices :: (Char -> Bool) -> ByteString -> [Int]
findIndices = Packed.findIndices

elemIndex, elemIndexEnd :: Char -> ByteString -> Maybe Int
elemIndex = Packed.elemIndex
elemIndexEnd = Packed.elemIndexEnd

elemIndices :: Char -> ByteString -> [Int]
elemIndices = Packed.elemIndices

count :: Char -> ByteString -> Int
count = Packed.count

-- * Numbers

readInt :: ByteString -> Maybe (Int, ByteString)
readInt = Packed.readBounded

readInt8 :: ByteString -> Maybe (Int8, ByteString)
readInt8 = Packed.readBounded

readInt16 :: ByteString -> Maybe (Int16, ByteString)
readInt16 = Packed.readBounded

readInt32 :: ByteString -> Maybe (Int32, ByteString)
readInt32 = Packed.readBounded

readInt64 :: ByteString -> Maybe (Int64, ByteString)
readInt64 = Packed.readBounded

readWord :: ByteString -> Maybe (Word, ByteString)
readWord = Packed.readBounded

readWord8 :: ByteString -> Maybe (Word8, ByteString)
readWord8 = Packed.readBounded

readWord16 :: ByteString -> Maybe (Word16, ByteString)
readWord16 = Packed.readBounded

readWord32 :: ByteString -> Maybe (Word32, ByteString)
readWord32 = Packed.readBounded

readWord64 :: ByteString -> Maybe (Word64, ByteString)
readWord64 = Packed.readBounded

readInteger :: ByteString -> Maybe (Integer, ByteString)
readInteger = Packed.readInteger

readNatural :: ByteString -> Maybe (Natural, ByteString)
readNatural = Packed.readNatural

-- * Input and output

getLine :: IO ByteString
getLine = Packed.getLine

putStrLn :: ByteString -> IO ()
putStrLn = Packed.putStrLn

hGetLine :: Handle -> IO ByteString
hGetLine = Packed.hGetLine

hPutStrLn :: Handle -> ByteString -> IO ()
hPutStrLn = Packed.hPutStrLn
