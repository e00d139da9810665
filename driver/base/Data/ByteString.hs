{-# LANGUAGE DerivingVia, TypeFamilies #-}

-- | Bytes, as a slice of an array.
module Data.ByteString
  ( ByteString, StrictByteString,
    empty, singleton, pack, unpack, fromStrict, toStrict, cons, snoc, append, concat, intercalate, replicate, unfoldr,
    unfoldrN, copy,
    null, length, isValidUtf8, head, last, uncons, unsnoc, tail, init, index, indexMaybe, (!?),
    foldl, foldl', foldr, foldr', foldl1, foldl1', foldr1, foldr1', any, all, maximum, minimum,
    map, filter, partition, reverse, sort, concatMap, intersperse, transpose, scanl, scanr, scanl1, scanr1, mapAccumL,
    mapAccumR, zip, zipWith, packZipWith, unzip,
    take, drop, takeEnd, dropEnd, splitAt, takeWhile, dropWhile, takeWhileEnd, dropWhileEnd, span, break, spanEnd,
    breakEnd, split, splitWith, group, groupBy, inits, tails, initsNE, tailsNE,
    isPrefixOf, isSuffixOf, isInfixOf, stripPrefix, stripSuffix, breakSubstring, elem, notElem, find, findIndex,
    findIndexEnd, findIndices, elemIndex, elemIndexEnd, elemIndices, count,
    fromFilePath, toFilePath, readFile, writeFile, appendFile, getContents, getLine, putStr, interact, hGetContents,
    hGetLine, hGet, hGetSome, hGetNonBlocking, hPut, hPutStr, hPutNonBlocking,
  )
where

import Control.DeepSeq (NFData (..))
import Data.Data (Data (..), mkNoRepType)
import Data.List.NonEmpty (NonEmpty)
import Data.String (IsString)
import Data.Word (Word8)
import qualified GHC.IsList as IsList
import Prelude (Eq, FilePath, IO, Int, Maybe, Monoid, Ord, Read, Semigroup, Show, Bool (..), return)
import Skolem.Abstract
import qualified Skolem.Packed as Packed
import qualified Skolem.Packed.Encoding as Encoding
import Skolem.Packed.Instances (Common (..))
import Skolem.Packed.LazyBytes (LazyByteString)
import qualified Skolem.Packed.Messages as Messages
import Skolem.Packed.Slice (Slice)
import System.IO (Handle)

newtype ByteString = ByteString Slice
  deriving (Eq, Ord, Show, Read, IsString, Semigroup, Monoid) via Common ByteString

instance Packed.Packed ByteString where
  isUtf8 = False
  isLazy = False
  toSlice (ByteString slice) = slice
  fromSlice = ByteString
  describe = Messages.strictBytes

instance NFData ByteString where
  rnf = Packed.force

instance IsList.IsList ByteString where
  type Item ByteString = Word8
  fromList = Packed.pack
  toList = Packed.unpack

instance Data ByteString where
  gfoldl apply start s = start IsList.fromList `apply` IsList.toList s
  gunfold apply start _ = apply (start IsList.fromList)
  toConstr _ = soleConstructor "Data.ByteString.ByteString" "pack"
  dataTypeOf _ = mkNoRepType "Data.ByteString.ByteString"

type StrictByteString = ByteString

infixr 5 `cons`
infixl 5 `snoc`
infixl 9 !?

-- * Building

empty :: ByteString
empty = Packed.empty

singleton :: Word8 -> ByteString
singleton = Packed.singleton

pack :: [Word8] -> ByteString
pack = Packed.pack

unpack :: ByteString -> [Word8]
unpack = Packed.unpack

fromStrict :: StrictByteString -> LazyByteString
fromStrict = Packed.convert

toStrict :: LazyByteString -> StrictByteString
toStrict = Packed.convert

cons :: Word8 -> ByteString -> ByteString
cons = Packed.cons

snoc :: ByteString -> Word8 -> ByteString
snoc = Packed.snoc

append :: ByteString -> ByteString -> ByteString
append = Packed.append

concat :: [ByteString] -> ByteString
concat = Packed.concat

intercalate :: ByteString -> [ByteString] -> ByteString
intercalate = Packed.intercalate

replicate :: Int -> Word8 -> ByteString
replicate = Packed.replicate

unfoldr :: (a -> Maybe (Word8, a)) -> a -> ByteString
unfoldr = Packed.unfoldr

unfoldrN :: Int -> (a -> Maybe (Word8, a)) -> a -> (ByteString, Maybe a)
unfoldrN = Packed.unfoldrN

copy :: ByteString -> ByteString
copy = Packed.copy

-- * Measuring and indexing

null, isValidUtf8 :: ByteString -> Bool
null = Packed.null
isValidUtf8 = Packed.isValidUtf8

length :: ByteString -> Int
length = Packed.length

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

index :: ByteString -> Int -> Word8
index = Packed.index

indexMaybe, (!?) :: ByteString -> Int -> Maybe Word8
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

reverse, sort :: ByteString -> ByteString
reverse = Packed.reverse
sort = Packed.sort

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

take, drop, takeEnd, dropEnd :: Int -> ByteString -> ByteString
take = Packed.take
drop = Packed.drop
takeEnd = Packed.takeEnd
dropEnd = Packed.dropEnd

splitAt :: Int -> ByteString -> (ByteString, ByteString)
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

isPrefixOf, isSuffixOf, isInfixOf :: ByteString -> ByteString -> Bool
isPrefixOf = Packed.isPrefixOf
isSuffixOf = Packed.isSuffixOf
isInfixOf = Packed.isInfixOf

stripPrefix, stripSuffix :: ByteString -> ByteString -> Maybe ByteString
stripPrefix = Packed.stripPrefix
stripSuffix = Packed.stripSuffix

breakSubstring :: ByteString -> ByteString -> (ByteString, ByteString)
breakSubstring = Packed.breakSubstring

elem, notElem :: Word8 -> ByteString -> Bool
elem = Packed.elem
notElem = Packed.notElem

find :: (Word8 -> Bool) -> ByteString -> Maybe Word8
find = Packed.find

findIndex, findIndexEnd :: (Word8 -> Bool) -> ByteString -> Maybe Int
findIndex = Packed.findIndex
findIndexEnd = Packed.findIndexEnd

findIndices :: (Word8 -> Bool) -> ByteString -> [Int]
findIndices = Packed.findIndices

elemIndex, elemIndexEnd :: Word8 -> ByteString -> Maybe Int
elemIndex = Packed.elemIndex
elemIndexEnd = Packed.elemIndexEnd

elemIndices :: Word8 -> ByteString -> [Int]
elemIndices = Packed.elemIndices

count :: Word8 -> ByteString -> Int
count = Packed.count

-- * Input and output

fromFilePath, readFile :: FilePath -> IO ByteString
fromFilePath path = return (Encoding.encodePath path)
readFile = Packed.readFile

toFilePath :: ByteString -> IO FilePath
toFilePath bytes = return (Encoding.decodePath bytes)

writeFile, appendFile :: FilePath -> ByteString -> IO ()
writeFile = Packed.writeFile
appendFile = Packed.appendFile

getContents, getLine :: IO ByteString
getContents = Packed.getContents
getLine = Packed.getLine

putStr :: ByteString -> IO ()
putStr = Packed.putStr

interact :: (ByteString -> ByteString) -> IO ()
interact = Packed.interact

hGetContents, hGetLine :: Handle -> IO ByteString
hGetContents = Packed.hGetContents
hGetLine = Packed.hGetLine

hGet, hGetSome, hGetNonBlocking :: Handle -> Int -> IO ByteString
hGet = Packed.hGet
hGetSome = Packed.hGetSome
hGetNonBlocking = Packed.hGetNonBlocking

hPut, hPutStr :: Handle -> ByteString -> IO ()
hPut = Packed.hPutStr
hPutStr = Packed.hPutStr

hPutNonBlocking :: Handle -> ByteString -> IO ByteString
hPutNonBlocking = Packed.hPutNonBlocking
