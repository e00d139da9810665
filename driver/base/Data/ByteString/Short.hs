{-# LANGUAGE DerivingVia, TypeFamilies #-}

-- | Bytes that keep no larger array alive when 'toShort' has made them.
module Data.ByteString.Short
  ( ShortByteString,
    empty, singleton, pack, unpack, toShort, fromShort, cons, snoc, append, concat, intercalate, replicate, unfoldr,
    unfoldrN,
    null, length, isValidUtf8, head, last, uncons, unsnoc, tail, init, index, indexMaybe, (!?),
    foldl, foldl', foldr, foldr', foldl1, foldl1', foldr1, foldr1', any, all,
    map, filter, partition, reverse,
    take, drop, takeEnd, dropEnd, splitAt, takeWhile, dropWhile, takeWhileEnd, dropWhileEnd, span, break, spanEnd,
    breakEnd, split, splitWith,
    isPrefixOf, isSuffixOf, isInfixOf, stripPrefix, stripSuffix, breakSubstring, elem, find, findIndex, findIndices,
    elemIndex, elemIndices, count,
  )
where

import Control.DeepSeq (NFData (..))
import Data.ByteString (ByteString)
import Data.Data (Data (..))
import Data.String (IsString)
import Data.Word (Word8)
import qualified GHC.IsList as IsList
import Prelude (Eq, Int, Maybe, Monoid, Ord, Read, Semigroup, Show, Bool (..), (.))
import Skolem.Abstract
import qualified Skolem.Packed as Packed
import Skolem.Packed.Instances (Common (..))
import qualified Skolem.Packed.Messages as Messages
import Skolem.Packed.Slice (Slice)

newtype ShortByteString = ShortByteString Slice
  deriving (Eq, Ord, Show, Read, IsString, Semigroup, Monoid) via Common ShortByteString

instance Packed.Packed ShortByteString where
  isUtf8 = False
  isLazy = False
  toSlice (ShortByteString slice) = slice
  fromSlice = ShortByteString
  describe = Messages.shortBytes

instance NFData ShortByteString where
  rnf = Packed.force

instance IsList.IsList ShortByteString where
  type Item ShortByteString = Word8
  fromList = Packed.pack
  toList = Packed.unpack

instance Data ShortByteString where
  gfoldl apply start s = start IsList.fromList `apply` IsList.toList s
  gunfold apply start _ = apply (start IsList.fromList)
  toConstr _ = soleConstructor "Data.ByteString.Short.Internal.ShortByteString" "pack"
  dataTypeOf _ = typeWithSole "Data.ByteString.Short.Internal.ShortByteString" "pack"

infixr 5 `cons`
infixl 5 `snoc`

-- * Building

empty :: ShortByteString
empty = Packed.empty

singleton :: Word8 -> ShortByteString
singleton = Packed.singleton

pack :: [Word8] -> ShortByteString
pack = Packed.pack

unpack :: ShortByteString -> [Word8]
unpack = Packed.unpack

toShort :: ByteString -> ShortByteString
toShort = Packed.copy . Packed.convert

fromShort :: ShortByteString -> ByteString
fromShort = Packed.convert

cons :: Word8 -> ShortByteString -> ShortByteString
cons = Packed.cons

snoc :: ShortByteString -> Word8 -> ShortByteString
snoc = Packed.snoc

append :: ShortByteString -> ShortByteString -> ShortByteString
append = Packed.append

concat :: [ShortByteString] -> ShortByteString
concat = Packed.concat

intercalate :: ShortByteString -> [ShortByteString] -> ShortByteString
intercalate = Packed.intercalate

replicate :: Int -> Word8 -> ShortByteString
replicate = Packed.replicate

unfoldr :: (a -> Maybe (Word8, a)) -> a -> ShortByteString
unfoldr = Packed.unfoldr

unfoldrN :: Int -> (a -> Maybe (Word8, a)) -> a -> (ShortByteString, Maybe a)
unfoldrN = Packed.unfoldrN

-- * Measuring and indexing

null, isValidUtf8 :: ShortByteString -> Bool
null = Packed.null
isValidUtf8 = Packed.isValidUtf8

length :: ShortByteString -> Int
length = Packed.length

head, last :: ShortByteString -> Word8
head = Packed.head
last = Packed.last

uncons :: ShortByteString -> Maybe (Word8, ShortByteString)
uncons = Packed.uncons

unsnoc :: ShortByteString -> Maybe (ShortByteString, Word8)
unsnoc = Packed.unsnoc

tail, init :: ShortByteString -> ShortByteString
tail = Packed.tail
init = Packed.init

index :: ShortByteString -> Int -> Word8
index = Packed.index

indexMaybe, (!?) :: ShortByteString -> Int -> Maybe Word8
indexMaybe = Packed.indexMaybe
(!?) = Packed.indexMaybe

-- * Folds

foldl, foldl' :: (a -> Word8 -> a) -> a -> ShortByteString -> a
foldl = Packed.foldl
foldl' = Packed.foldl'

foldr, foldr' :: (Word8 -> a -> a) -> a -> ShortByteString -> a
foldr = Packed.foldr
foldr' = Packed.foldr'

foldl1, foldl1', foldr1, foldr1' :: (Word8 -> Word8 -> Word8) -> ShortByteString -> Word8
foldl1 = Packed.foldl1
foldl1' = Packed.foldl1'
foldr1 = Packed.foldr1
foldr1' = Packed.foldr1'

any, all :: (Word8 -> Bool) -> ShortByteString -> Bool
any = Packed.any
all = Packed.all

-- * Transforming

map :: (Word8 -> Word8) -> ShortByteString -> ShortByteString
map = Packed.map

filter :: (Word8 -> Bool) -> ShortByteString -> ShortByteString
filter = Packed.filter

partition :: (Word8 -> Bool) -> ShortByteString -> (ShortByteString, ShortByteString)
partition = Packed.partition

reverse :: ShortByteString -> ShortByteString
reverse = Packed.reverse

-- * Cutting

take, drop, takeEnd, dropEnd :: Int -> ShortByteString -> ShortByteString
take = Packed.take
drop = Packed.drop
takeEnd = Packed.takeEnd
dropEnd = Packed.dropEnd

splitAt :: Int -> ShortByteString -> (ShortByteString, ShortByteString)
splitAt = Packed.splitAt

takeWhile, dropWhile, takeWhileEnd, dropWhileEnd :: (Word8 -> Bool) -> ShortByteString -> ShortByteString
takeWhile = Packed.takeWhile
dropWhile = Packed.dropWhile
takeWhileEnd = Packed.takeWhileEnd
dropWhileEnd = Packed.dropWhileEnd

span, break, spanEnd, breakEnd :: (Word8 -> Bool) -> ShortByteString -> (ShortByteString, ShortByteString)
span = Packed.span
break = Packed.break
spanEnd = Packed.spanEnd
breakEnd = Packed.breakEnd

split :: Word8 -> ShortByteString -> [ShortByteString]
split = Packed.splitAtElement

splitWith :: (Word8 -> Bool) -> ShortByteString -> [ShortByteString]
splitWith = Packed.splitWith

-- * Searching

isPrefixOf, isSuffixOf, isInfixOf :: ShortByteString -> ShortByteString -> Bool
isPrefixOf = Packed.isPrefixOf
isSuffixOf = Packed.isSuffixOf
isInfixOf = Packed.isInfixOf

stripPrefix, stripSuffix :: ShortByteString -> ShortByteString -> Maybe ShortByteString
stripPrefix = Packed.stripPrefix
stripSuffix = Packed.stripSuffix

breakSubstring :: ShortByteString -> ShortByteString -> (ShortByteString, ShortByteString)
breakSubstring = Packed.breakSubstring

elem :: Word8 -> ShortByteString -> Bool
elem = Packed.elem

find :: (Word8 -> Bool) -> ShortByteString -> Maybe Word8
find = Packed.find

findIndex :: (Word8 -> Bool) -> ShortByteString -> Maybe Int
findIndex = Packed.findIndex

findIndices :: (Word8 -> Bool) -> ShortByteString -> [Int]
findIndices = Packed.findIndices

elemIndex :: Word8 -> ShortByteString -> Maybe Int
elemIndex = Packed.elemIndex

elemIndices :: Word8 -> ShortByteString -> [Int]
elemIndices = Packed.elemIndices

count :: Word8 -> ShortByteString -> Int
count = Packed.count
