{-# LANGUAGE RoleAnnotations #-}

-- | The arrays of "Data.Array", with what the other kinds of array are built on.
module Skolem.Array where

import Data.Ix
import Skolem.Kernel hiding (Ix (..))

infixl 9 !, //

type role Array nominal representational

data Array i e = Array !(i, i) !(Vector e)

-- Fills a new vector, and then freezes it.
create :: forall i e. (i, i) -> (forall s. ST s (MutableVector s e)) -> (forall s. MutableVector s e -> ST s ()) -> Array i e
create limits@(!_, !_) new fill = Array limits (stRun frozen)
  where
    frozen :: ST s (Vector e)
    frozen = stBind new (\cells -> stBind (fill cells) (\_ -> vectorFreeze cells))

sizeOf :: Ix i => (i, i) -> Int
sizeOf limits = let size = rangeSize limits in if size < 0 then errorWithoutStackTrace "Negative range size" else size

undefinedElement :: e
undefinedElement = errorWithoutStackTrace "(Array.!): undefined array element"

writeAll :: (i -> Int) -> [(i, e)] -> MutableVector s e -> ST s ()
writeAll _ [] _ = stReturn ()
writeAll position ((i, x) : rest) cells = let !at = position i in stBind (vectorWrite cells at x) (\_ -> writeAll position rest cells)

accumulateAll :: (i -> Int) -> (e -> a -> e) -> [(i, a)] -> MutableVector s e -> ST s ()
accumulateAll _ _ [] _ = stReturn ()
accumulateAll position combine ((i, x) : rest) cells = do
  let !at = position i
  old <- vectorRead cells at
  let !new = combine old x
  vectorWrite cells at new
  accumulateAll position combine rest cells

writeInOrder :: Int -> Int -> [e] -> MutableVector s e -> ST s ()
writeInOrder at size items cells
  | at < size, x : xs <- items = stBind (vectorWrite cells at x) (\_ -> writeInOrder (at + 1) size xs cells)
  | otherwise = stReturn ()

fromElements :: (i, i) -> Int -> [e] -> Array i e
fromElements limits size items = create limits (vectorNew size undefinedElement) (writeInOrder 0 size items)

array :: Ix i => (i, i) -> [(i, e)] -> Array i e
array limits entries = create limits (vectorNew (sizeOf limits) undefinedElement) (writeAll (index limits) entries)

listArray :: Ix i => (i, i) -> [e] -> Array i e
listArray limits items = fromElements limits (sizeOf limits) items

accumArray :: Ix i => (e -> a -> e) -> e -> (i, i) -> [(i, a)] -> Array i e
accumArray combine start limits entries =
  create limits (vectorNew (sizeOf limits) start) (accumulateAll (index limits) combine entries)

(!) :: Ix i => Array i e -> i -> e
Array limits cells ! i = vectorIndex cells (index limits i)

bounds :: Array i e -> (i, i)
bounds (Array limits _) = limits

indices :: Ix i => Array i e -> [i]
indices (Array limits _) = range limits

elems :: Array i e -> [e]
elems (Array _ cells) = go 0
  where
    go at = if at < vectorLength cells then vectorIndex cells at : go (at + 1) else []

assocs :: Ix i => Array i e -> [(i, e)]
assocs table = zip (indices table) (elems table)

(//) :: Ix i => Array i e -> [(i, e)] -> Array i e
Array limits cells // entries = create limits (vectorThaw cells) (writeAll (index limits) entries)

accum :: Ix i => (e -> a -> e) -> Array i e -> [(i, a)] -> Array i e
accum combine (Array limits cells) entries = create limits (vectorThaw cells) (accumulateAll (index limits) combine entries)

ixmap :: (Ix i, Ix j) => (i, i) -> (i -> j) -> Array j e -> Array i e
ixmap limits source table = listArray limits [table ! source i | i <- range limits]

instance (Ix i, Eq e) => Eq (Array i e) where
  x == y = if null x then null y else bounds x == bounds y && elems x == elems y

instance (Ix i, Ord e) => Ord (Array i e) where
  compare x y = compare (assocs x) (assocs y)

instance (Ix a, Show a, Show b) => Show (Array a b) where
  showsPrec context table =
    showParen (context > 9) (showString "array " . showsPrec 11 (bounds table) . showChar ' ' . showsPrec 11 (assocs table))

instance (Ix a, Read a, Read b) => Read (Array a b) where
  readPrec = parens (prec 10 (expectP (Ident "array") >> liftA2 array (step readPrec) (step readPrec)))

instance Functor (Array i) where
  fmap f table = fromElements (bounds table) (length table) (map f (elems table))

instance Foldable (Array i) where
  foldr f end table = foldr f end (elems table)
  foldl f start table = foldl f start (elems table)
  toList = elems
  length (Array _ cells) = vectorLength cells
  null table = length table == 0

instance Ix i => Traversable (Array i) where
  traverse f table = fmap (listArray (bounds table)) (traverse f (elems table))
