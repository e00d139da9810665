-- | Bytes, as a lazy list of strict chunks.
module Data.ByteString.Lazy
  ( ByteString, LazyByteString,
    empty, singleton, pack, unpack, fromStrict, toStrict, fromChunks, toChunks, foldrChunks, foldlChunks, cons, cons',
    snoc, append, concat, intercalate, replicate, repeat, cycle, iterate, unfoldr, copy,
    null, length, compareLength, head, last, uncons, unsnoc, tail, init, index, indexMaybe, (!?),
    foldl, foldl', foldr, foldr', foldl1, foldl1', foldr1, foldr1', any, all, maximum, minimum,
    map, filter, partition, reverse, concatMap, intersperse, transpose, scanl, scanr, scanl1, scanr1, mapAccumL,
    mapAccumR, zip, zipWith, packZipWith, unzip,
    take, drop, takeEnd, dropEnd, splitAt, takeWhile, dropWhile, takeWhileEnd, dropWhileEnd, span, break, spanEnd,
    breakEnd, split, splitWith, group, groupBy, inits, tails, initsNE, tailsNE,
    isPrefixOf, isSuffixOf, stripPrefix, stripSuffix, elem, notElem, find, findIndex, findIndexEnd, findIndices,
    elemIndex, elemIndexEnd, elemIndices, count,
    readFile, writeFile, appendFile, getContents, putStr, interact, hGetContents, hGet, hGetNonBlocking, hPut, hPutStr,
    hPutNonBlocking,
  )
where

import Data.ByteString (fromStrict, toStrict)
import qualified Data.ByteString as Strict
import Data.Int (Int64)
import Data.List.NonEmpty (NonEmpty)
import Data.Word (Word8)
import Prelude (Bool, FilePath, IO, Int, Maybe, Ordering)
import qualified Skolem.Packed as Packed
import Skolem.Packed.LazyBytes
import System.IO (Handle)

infixr 5 `cons`, `cons'`
infixl 5 `snoc`
infixl 9 !?

-- * Building

empty :: ByteString
empty = Packed.empty

singleton, repeat :: Word8 -> ByteString
singleton = Packed.singleton
repeat = Packed.repeat

pack :: [Word8] -> ByteString
pack = Packed.pack

unpack :: ByteString -> [Word8]
unpack = Packed.unpack

fromChunks :: [Strict.ByteString] -> ByteString
fromChunks = Packed.fromChunks

toChunks :: ByteString -> [Strict.ByteString]
toChunks = Packed.toChunks

foldrChunks :: (Strict.ByteString -> a -> a) -> a -> ByteString -> a
foldrChunks = Packed.foldrChunks

foldlChunks :: (a -> Strict.ByteString -> a) -> a -> ByteString -> a
foldlChunks = Packed.foldlChunks

cons, cons' :: Word8 -> ByteString -> ByteString
cons = Packed.cons
cons' = Packed.consJoined

snoc :: ByteString -> Word8 -> ByteString
snoc = Packed.snoc

append :: ByteString -> ByteString -> ByteString
append = Packed.append

concat :: [ByteString] -> ByteString
concat = Packed.concat

intercalate :: ByteString -> [ByteString] -> ByteString
intercalate = Packed.intercalate

replicate :: Int64 -> Word8 -> ByteString
replicate = Packed.replicate

cycle, copy :: ByteString -> ByteString
cycle = Packed.cycle
copy = Packed.copy

iterate :: (Word8 -> Word8) -> Word8 -> ByteString
iterate = Packed.iterate

unfoldr :: (a -> Maybe (Word8, a)) -> a -> ByteString
unfoldr = Packed.unfoldr

-- * Measuring and indexing

null :: ByteString -> Bool
null = Packed.null

length :: ByteString -> Int64
length = Packed.length

compareLength :: ByteString -> Int64 -> Ordering
compareLength = Packed.compareLength

head, last :: ByteString -> Word8
head = Packed.head
last = Packed.last

uncons :: ByteString -> Maybe (Word8, ByteString)
uncons = Packed.uncons

unsnoc :: ByteString -> Maybe (ByteString, Word8)
unsnoc = Packed.unsnoc

tail, init :: ByteString -> ByteString
tail = Packed.tail
init = Packed.init

index :: ByteString -> Int64 -> Word8
index = Packed.index

indexMaybe, (!?) :: ByteString -> Int64 -> Maybe Word8
indexMaybe = Packed.indexMaybe
(!?) = Packed.indexMaybe

-- * Folds

foldl, foldl' :: (a -> Word8 -> a) -> a -> ByteString -> a
foldl = Packed.foldl
foldl' = Packed.foldl'

foldr, foldr' :: (Word8 -> a -> a) -> a -> ByteString -> a
foldr = Packed.foldr
foldr' = Packed.foldr'

foldl1, foldl1', foldr1, foldr1' :: (Word8 -> Word8 -> Word8) -> ByteString -> Word8
foldl1 = Packed.foldl1
foldl1' = Packed.foldl1'
foldr1 = Packed.foldr1
foldr1' = Packed.foldr1'

any, all :: (Word8 -> Bool) -> ByteString -> Bool
any = Packed.any
all = Packed.all

maximum, minimum :: ByteString -> Word8
maximum = Packed.maximum
minimum = Packed.minimum

-- * Transforming

map :: (Word8 -> Word8) -> ByteString -> ByteString
map = Packed.map

filter :: (Word8 -> Bool) -> ByteString -> ByteString
filter = Packed.filter

partition :: (Word8 -> Bool) -> ByteString -> (ByteString, ByteString)
partition = Packed.partition

reverse :: ByteString -> ByteString
reverse = Packed.reverse

concatMap :: (Word8 -> ByteString) -> ByteString -> ByteString
concatMap = Packed.concatMap

intersperse :: Word8 -> ByteString -> ByteString
intersperse = Packed.intersperse

transpose :: [ByteString] -> [ByteString]
transpose = Packed.transpose

scanl, scanr :: (Word8 -> Word8 -> Word8) -> Word8 -> ByteString -> ByteString
scanl = Packed.scanl
scanr = Packed.scanr

scanl1, scanr1 :: (Word8 -> Word8 -> Word8) -> ByteString -> ByteString
scanl1 = Packed.scanl1
scanr1 = Packed.scanr1

mapAccumL, mapAccumR :: (acc -> Word8 -> (acc, Word8)) -> acc -> ByteString -> (acc, ByteString)
mapAccumL = Packed.mapAccumL
mapAccumR = Packed.mapAccumR

zip :: ByteString -> ByteString -> [(Word8, Word8)]
zip = Packed.zip

zipWith :: (Word8 -> Word8 -> a) -> ByteString -> ByteString -> [a]
zipWith = Packed.zipWith

packZipWith :: (Word8 -> Word8 -> Word8) -> ByteString -> ByteString -> ByteString
packZipWith = Packed.packZipWith

unzip :: [(Word8, Word8)] -> (ByteString, ByteString)
unzip = Packed.unzip

-- * Cutting

take, drop, takeEnd, dropEnd :: Int64 -> ByteString -> ByteString
take = Packed.take
drop = Packed.drop
takeEnd = Packed.takeEnd
dropEnd = Packed.dropEnd

splitAt :: Int64 -> ByteString -> (ByteString, ByteString)
splitAt = Packed.splitAt

takeWhile, dropWhile, takeWhileEnd, dropWhileEnd :: (Word8 -> Bool) -> ByteString -> ByteString
takeWhile = Packed.takeWhile
dropWhile = Packed.dropWhile
takeWhileEnd = Packed.takeWhileEnd
dropWhileEnd = Packed.dropWhileEnd

span, break, spanEnd, breakEnd :: (Word8 -> Bool) -> ByteString -> (ByteString, ByteString)
span = Packed.span
break = Packed.break
spanEnd = Packed.spanEnd
breakEnd = Packed.breakEnd

split :: Word8 -> ByteString -> [ByteString]
split = Packed.splitAtElement

splitWith :: (Word8 -> Bool) -> ByteString -> [ByteString]
splitWith = Packed.splitWith

group, inits, tails :: ByteString -> [ByteString]
group = Packed.group
inits = Packed.inits
tails = Packed.tails

groupBy :: (Word8 -> Word8 -> Bool) -> ByteString -> [ByteString]
groupBy = Packed.groupBy

initsNE, tailsNE :: ByteString -> NonEmpty ByteString
initsNE = Packed.initsNE
tailsNE = Packed.tailsNE

-- * Searching

isPrefixOf, isSuffixOf :: ByteString -> ByteString -> Bool
isPrefixOf = Packed.isPrefixOf
isSuffixOf = Packed.isSuffixOf

stripPrefix, stripSuffix :: ByteString -> ByteString -> Maybe ByteString
stripPrefix = Packed.stripPrefix
stripSuffix = Packed.stripSuffix

elem, notElem :: Word8 -> ByteString -> Bool
elem = Packed.elem
notElem = Packed.notElem

find :: (Word8 -> Bool) -> ByteString -> Maybe Word8
find = Packed.find

findIndex, findIndexEnd :: (Word8 -> Bool) -> ByteString -> Maybe Int64
findIndex = Packed.findIndex
findIndexEnd = Packed.findIndexEnd

findIndices :: (Word8 -> Bool) -> ByteString -> [Int64]
findIndices = Packed.findIndices

elemIndex, elemIndexEnd :: Word8 -> ByteString -> Maybe Int64
elemIndex = Packed.elemIndex
elemIndexEnd = Packed.elemIndexEnd

elemIndices :: Word8 -> ByteString -> [Int64]
elemIndices = Packed.elemIndices

count :: Word8 -> ByteString -> Int64
count = Packed.count

-- * Input and output

readFile :: FilePath -> IO ByteString
readFile = Packed.readFile

writeFile, appendFile :: FilePath -> ByteString -> IO ()
writeFile = Packed.writeFile
appendFile = Packed.appendFile

getContents :: IO ByteString
getContents = Packed.getContents

putStr :: ByteString -> IO ()
putStr = Packed.putStr

interact :: (ByteString -> ByteString) -> IO ()
interact = Packed.interact

hGetContents :: Handle -> IO ByteString
hGetContents = Packed.hGetContents

hGet, hGetNonBlocking :: Handle -> Int -> IO ByteString
hGet = Packed.hGet
hGetNonBlocking = Packed.hGetNonBlocking

hPut, hPutStr :: Handle -> ByteString -> IO ()
hPut = Packed.hPutStr
hPutStr = Packed.hPutStr

hPutNonBlocking :: Handle -> ByteString -> IO ByteString
hPutNonBlocking = Packed.hPutNonBlocking
