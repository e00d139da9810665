{-# LANGUAGE DerivingVia, PatternSynonyms, TypeFamilies, ViewPatterns #-}

-- | Unicode text, as a slice of an array of UTF-8.
module Data.Text
  ( Text, StrictText, pattern Empty, pattern (:<), pattern (:>),
    empty, singleton, pack, unpack, show, cons, snoc, append, concat, intercalate, replicate, unfoldr, unfoldrN, copy,
    null, length, compareLength, measureOff, isAscii, head, last, uncons, unsnoc, tail, init, index,
    foldl, foldl', foldr, foldr', foldl1, foldl1', foldr1, foldlM', any, all, maximum, minimum,
    map, filter, partition, reverse, concatMap, intersperse, transpose, replace, scanl, scanr, scanl1, scanr1,
    mapAccumL, mapAccumR, zip, zipWith, toUpper, toLower, toCaseFold, toTitle, justifyLeft, justifyRight, center,
    take, drop, takeEnd, dropEnd, splitAt, chunksOf, takeWhile, dropWhile, takeWhileEnd, dropWhileEnd, dropAround,
    strip, stripStart, stripEnd, span, break, spanM, spanEndM, split, splitOn, group, groupBy, inits, tails, initsNE,
    tailsNE, lines, words, unlines, unwords,
    isPrefixOf, isSuffixOf, isInfixOf, stripPrefix, stripSuffix, commonPrefixes, breakOn, breakOnEnd, breakOnAll, elem,
    find, findIndex, count,
  )
where

import Control.DeepSeq (NFData (..))
import Data.Data (Data (..))
import Data.List.NonEmpty (NonEmpty)
import Data.String (IsString)
import qualified GHC.IsList as IsList
import Prelude
  ( Char, Eq, Int, Monad, Monoid, Ord, Ordering, Read, Semigroup, Show, String, Bool (..), Maybe (..), (.)
  )
import qualified Prelude
import Skolem.Abstract
import qualified Skolem.Packed as Packed
import Skolem.Packed.Instances (Common (..))
import qualified Skolem.Packed.Messages as Messages
import Skolem.Packed.Slice (Slice)
import Text.Printf (PrintfArg)

newtype Text = Text Slice
  deriving (Eq, Ord, Show, Read, IsString, Semigroup, Monoid, PrintfArg) via Common Text

instance Packed.Packed Text where
  isUtf8 = True
  isLazy = False
  toSlice (Text slice) = slice
  fromSlice = Text
  describe = Messages.strictText

instance NFData Text where
  rnf = Packed.force

instance IsList.IsList Text where
  type Item Text = Char
  fromList = Packed.pack
  toList = Packed.unpack

instance Data Text where
  gfoldl apply start s = start IsList.fromList `apply` IsList.toList s
  gunfold apply start _ = apply (start IsList.fromList)
  toConstr _ = soleConstructor "Data.Text.Text" "pack"
  dataTypeOf _ = typeWithSole "Data.Text.Text" "pack"

type StrictText = Text

infixr 5 :<, `cons`
infixl 5 :>

pattern Empty :: Text
pattern Empty <- (null -> True) where Empty = empty

pattern (:<) :: Char -> Text -> Text
pattern first :< rest <- (uncons -> Just (first, rest)) where (:<) = cons

pattern (:>) :: Text -> Char -> Text
pattern rest :> final <- (unsnoc -> Just (rest, final)) where (:>) = snoc

{-# COMPLETE Empty, (:<) #-}
{-# COMPLETE Empty, (:>) #-}

-- * Building

empty :: Text
empty = Packed.empty

singleton :: Char -> Text
singleton = Packed.singleton

pack :: String -> Text
pack = Packed.pack

unpack :: Text -> String
unpack = Packed.unpack

show :: Show a => a -> Text
show = Packed.pack . Prelude.show

cons :: Char -> Text -> Text
cons = Packed.cons

snoc :: Text -> Char -> Text
snoc = Packed.snoc

append :: Text -> Text -> Text
append = Packed.append

concat :: [Text] -> Text
concat = Packed.concat

intercalate :: Text -> [Text] -> Text
intercalate = Packed.intercalate

replicate :: Int -> Text -> Text
replicate = Packed.times

unfoldr :: (a -> Maybe (Char, a)) -> a -> Text
unfoldr = Packed.unfoldr

unfoldrN :: Int -> (a -> Maybe (Char, a)) -> a -> Text
unfoldrN = Packed.unfoldrAtMost

copy :: Text -> Text
copy = Packed.copy

-- * Measuring and indexing

null, isAscii :: Text -> Bool
null = Packed.null
isAscii = Packed.isAscii

length :: Text -> Int
length = Packed.length

compareLength :: Text -> Int -> Ordering
compareLength = Packed.compareLength

measureOff :: Int -> Text -> Int
measureOff = Packed.measureOff

head, last :: Text -> Char
head = Packed.head
last = Packed.last

uncons :: Text -> Maybe (Char, Text)
uncons = Packed.uncons

unsnoc :: Text -> Maybe (Text, Char)
unsnoc = Packed.unsnoc

tail, init :: Text -> Text
tail = Packed.tail
init = Packed.init

index :: Text -> Int -> Char
index = Packed.index

-- * Folds

foldl, foldl' :: (a -> Char -> a) -> a -> Text -> a
foldl = Packed.foldl
foldl' = Packed.foldl'

foldr, foldr' :: (Char -> a -> a) -> a -> Text -> a
foldr = Packed.foldr
foldr' = Packed.foldr'

foldl1, foldl1', foldr1 :: (Char -> Char -> Char) -> Text -> Char
foldl1 = Packed.foldl1
foldl1' = Packed.foldl1'
foldr1 = Packed.foldr1

foldlM' :: Monad m => (a -> Char -> m a) -> a -> Text -> m a
foldlM' = Packed.foldlM'

any, all :: (Char -> Bool) -> Text -> Bool
any = Packed.any
all = Packed.all

maximum, minimum :: Text -> Char
maximum = Packed.maximum
minimum = Packed.minimum

-- * Transforming

map :: (Char -> Char) -> Text -> Text
map = Packed.map

filter :: (Char -> Bool) -> Text -> Text
filter = Packed.filter

partition :: (Char -> Bool) -> Text -> (Text, Text)
partition = Packed.partition

reverse, toUpper, toLower, toCaseFold, toTitle :: Text -> Text
reverse = Packed.reverse
toUpper = Packed.toUpper
toLower = Packed.toLower
toCaseFold = Packed.toCaseFold
toTitle = Packed.toTitle

concatMap :: (Char -> Text) -> Text -> Text
concatMap = Packed.concatMap

intersperse :: Char -> Text -> Text
intersperse = Packed.intersperse

transpose :: [Text] -> [Text]
transpose = Packed.transpose

replace :: Text -> Text -> Text -> Text
replace = Packed.replace

scanl, scanr :: (Char -> Char -> Char) -> Char -> Text -> Text
scanl = Packed.scanl
scanr = Packed.scanr

scanl1, scanr1 :: (Char -> Char -> Char) -> Text -> Text
scanl1 = Packed.scanl1
scanr1 = Packed.scanr1

mapAccumL, mapAccumR :: (a -> Char -> (a, Char)) -> a -> Text -> (a, Text)
mapAccumL = Packed.mapAccumL
mapAccumR = Packed.mapAccumR

zip :: Text -> Text -> [(Char, Char)]
zip = Packed.zip

zipWith :: (Char -> Char -> Char) -> Text -> Text -> Text
zipWith = Packed.packZipWith

justifyLeft, justifyRight, center :: Int -> Char -> Text -> Text
justifyLeft = Packed.justifyLeft
justifyRight = Packed.justifyRight
center = Packed.center

-- * Cutting

take, drop, takeEnd, dropEnd :: Int -> Text -> Text
take = Packed.take
drop = Packed.drop
takeEnd = Packed.takeEnd
dropEnd = Packed.dropEnd

splitAt :: Int -> Text -> (Text, Text)
splitAt = Packed.splitAt

chunksOf :: Int -> Text -> [Text]
chunksOf = Packed.chunksOf

takeWhile, dropWhile, takeWhileEnd, dropWhileEnd, dropAround :: (Char -> Bool) -> Text -> Text
takeWhile = Packed.takeWhile
dropWhile = Packed.dropWhile
takeWhileEnd = Packed.takeWhileEnd
dropWhileEnd = Packed.dropWhileEnd
dropAround = Packed.dropAround

strip, stripStart, stripEnd :: Text -> Text
strip = Packed.strip
stripStart = Packed.stripStart
stripEnd = Packed.stripEnd

span, break :: (Char -> Bool) -> Text -> (Text, Text)
span = Packed.span
break = Packed.break

spanM, spanEndM :: Monad m => (Char -> m Bool) -> Text -> m (Text, Text)
spanM = Packed.spanM
spanEndM = Packed.spanEndM

split :: (Char -> Bool) -> Text -> [Text]
split = Packed.splitWith

splitOn :: Text -> Text -> [Text]
splitOn = Packed.splitOn

group, inits, tails, lines, words :: Text -> [Text]
group = Packed.group
inits = Packed.inits
tails = Packed.tails
lines = Packed.lines
words = Packed.words

groupBy :: (Char -> Char -> Bool) -> Text -> [Text]
groupBy = Packed.groupBy

initsNE, tailsNE :: Text -> NonEmpty Text
initsNE = Packed.initsNE
tailsNE = Packed.tailsNE

unlines, unwords :: [Text] -> Text
unlines = Packed.unlines
unwords = Packed.unwords

-- * Searching

isPrefixOf, isSuffixOf, isInfixOf :: Text -> Text -> Bool
isPrefixOf = Packed.isPrefixOf
isSuffixOf = Packed.isSuffixOf
isInfixOf = Packed.isInfixOf

stripPrefix, stripSuffix :: Text -> Text -> Maybe Text
stripPrefix = Packed.stripPrefix
stripSuffix = Packed.stripSuffix

commonPrefixes :: Text -> Text -> Maybe (Text, Text, Text)
commonPrefixes = Packed.commonPrefixes

breakOn, breakOnEnd :: Text -> Text -> (Text, Text)
breakOn = Packed.breakOn
breakOnEnd = Packed.breakOnEnd

breakOnAll :: Text -> Text -> [(Text, Text)]
breakOnAll = Packed.breakOnAll

elem :: Char -> Text -> Bool
elem = Packed.elem

find :: (Char -> Bool) -> Text -> Maybe Char
find = Packed.find

findIndex :: (Char -> Bool) -> Text -> Maybe Int
findIndex = Packed.findIndex

count :: Text -> Text -> Int
count = Packed.occurrences
