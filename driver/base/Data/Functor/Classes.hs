{-# LANGUAGE DefaultSignatures, GADTs, NoMonoLocalBinds, QuantifiedConstraints #-}

-- | 'Eq', 'Ord', 'Read' and 'Show' for type constructors of one argument and of two.
module Data.Functor.Classes
  ( Eq1 (..), eq1, Ord1 (..), compare1, Show1 (..), showsPrec1
  , Read1 (..), readsPrec1, readPrec1, liftReadListDefault, liftReadListPrecDefault
  , Eq2 (..), eq2, Ord2 (..), compare2, Show2 (..), showsPrec2
  , Read2 (..), readsPrec2, readPrec2, liftReadList2Default, liftReadListPrec2Default
  , readsData, readData, readsUnaryWith, readUnaryWith, readsBinaryWith, readBinaryWith
  , showsUnaryWith, showsBinaryWith
  , readsUnary, readsUnary1, readsBinary1, showsUnary, showsUnary1, showsBinary1
  ) where

import Data.Complex (Complex (..))
import Data.Functor.Const (Const (..))
import Data.Functor.Identity (Identity (..))
import Data.Ord (Down (..))
import Data.Proxy (Proxy (..))
import Data.Tuple (Solo (..))
import Skolem.Kernel
  ( Lexeme (..), NonEmpty (..), Read (..), ReadPrec, bracketedList, expectP, expectSpecial, paren, parens, prec
  , readPrec_to_S, readS_to_Prec, step, (+++) )
import Text.Show (showListWith)

-- * One argument

class (forall a. Eq a => Eq (f a)) => Eq1 f where
  liftEq :: (a -> b -> Bool) -> f a -> f b -> Bool
  default liftEq :: (f ~ g c, Eq2 g, Eq c) => (a -> b -> Bool) -> f a -> f b -> Bool
  liftEq = liftEq2 (==)

class (Eq1 f, forall a. Ord a => Ord (f a)) => Ord1 f where
  liftCompare :: (a -> b -> Ordering) -> f a -> f b -> Ordering
  default liftCompare :: (f ~ g c, Ord2 g, Ord c) => (a -> b -> Ordering) -> f a -> f b -> Ordering
  liftCompare = liftCompare2 compare

class (forall a. Show a => Show (f a)) => Show1 f where
  liftShowsPrec :: (Int -> a -> ShowS) -> ([a] -> ShowS) -> Int -> f a -> ShowS
  default liftShowsPrec :: (f ~ g b, Show2 g, Show b) => (Int -> a -> ShowS) -> ([a] -> ShowS) -> Int -> f a -> ShowS
  liftShowsPrec = liftShowsPrec2 showsPrec showList

  liftShowList :: (Int -> a -> ShowS) -> ([a] -> ShowS) -> [f a] -> ShowS
  liftShowList one many = showListWith (liftShowsPrec one many 0)

class (forall a. Read a => Read (f a)) => Read1 f where
  {-# MINIMAL liftReadsPrec | liftReadPrec #-}
  liftReadsPrec :: (Int -> ReadS a) -> ReadS [a] -> Int -> ReadS (f a)
  liftReadList :: (Int -> ReadS a) -> ReadS [a] -> ReadS [f a]
  liftReadPrec :: ReadPrec a -> ReadPrec [a] -> ReadPrec (f a)
  liftReadListPrec :: ReadPrec a -> ReadPrec [a] -> ReadPrec [f a]

  liftReadsPrec one many = readPrec_to_S (withReadS liftReadPrec one many)
  liftReadList one many = outermost (withReadS liftReadListPrecDefault one many)
  liftReadPrec one many = readS_to_Prec (withReadPrec liftReadsPrec one many)
  liftReadListPrec one many = anywhere (withReadPrec liftReadList one many)

eq1 :: (Eq1 f, Eq a) => f a -> f a -> Bool
eq1 = liftEq (==)

compare1 :: (Ord1 f, Ord a) => f a -> f a -> Ordering
compare1 = liftCompare compare

showsPrec1 :: (Show1 f, Show a) => Int -> f a -> ShowS
showsPrec1 = liftShowsPrec showsPrec showList

readsPrec1 :: (Read1 f, Read a) => Int -> ReadS (f a)
readsPrec1 = liftReadsPrec readsPrec readList

readPrec1 :: (Read1 f, Read a) => ReadPrec (f a)
readPrec1 = liftReadPrec readPrec readListPrec

liftReadListDefault :: Read1 f => (Int -> ReadS a) -> ReadS [a] -> ReadS [f a]
liftReadListDefault one many = outermost (withReadS liftReadListPrec one many)

liftReadListPrecDefault :: Read1 f => ReadPrec a -> ReadPrec [a] -> ReadPrec [f a]
liftReadListPrecDefault one many = bracketedList (liftReadPrec one many)

-- * Two arguments

class (forall a. Eq a => Eq1 (f a)) => Eq2 f where
  liftEq2 :: (a -> b -> Bool) -> (c -> d -> Bool) -> f a c -> f b d -> Bool

class (Eq2 f, forall a. Ord a => Ord1 (f a)) => Ord2 f where
  liftCompare2 :: (a -> b -> Ordering) -> (c -> d -> Ordering) -> f a c -> f b d -> Ordering

class (forall a. Show a => Show1 (f a)) => Show2 f where
  liftShowsPrec2 :: (Int -> a -> ShowS) -> ([a] -> ShowS) -> (Int -> b -> ShowS) -> ([b] -> ShowS) -> Int -> f a b -> ShowS
  liftShowList2 :: (Int -> a -> ShowS) -> ([a] -> ShowS) -> (Int -> b -> ShowS) -> ([b] -> ShowS) -> [f a b] -> ShowS
  liftShowList2 left lefts right rights = showListWith (liftShowsPrec2 left lefts right rights 0)

class (forall a. Read a => Read1 (f a)) => Read2 f where
  {-# MINIMAL liftReadsPrec2 | liftReadPrec2 #-}
  liftReadsPrec2 :: (Int -> ReadS a) -> ReadS [a] -> (Int -> ReadS b) -> ReadS [b] -> Int -> ReadS (f a b)
  liftReadList2 :: (Int -> ReadS a) -> ReadS [a] -> (Int -> ReadS b) -> ReadS [b] -> ReadS [f a b]
  liftReadPrec2 :: ReadPrec a -> ReadPrec [a] -> ReadPrec b -> ReadPrec [b] -> ReadPrec (f a b)
  liftReadListPrec2 :: ReadPrec a -> ReadPrec [a] -> ReadPrec b -> ReadPrec [b] -> ReadPrec [f a b]

  liftReadsPrec2 left lefts right rights = readPrec_to_S (withReadS (withReadS liftReadPrec2 left lefts) right rights)
  liftReadList2 left lefts right rights = outermost (withReadS (withReadS liftReadListPrec2Default left lefts) right rights)
  liftReadPrec2 left lefts right rights = readS_to_Prec (withReadPrec (withReadPrec liftReadsPrec2 left lefts) right rights)
  liftReadListPrec2 left lefts right rights = anywhere (withReadPrec (withReadPrec liftReadList2 left lefts) right rights)

eq2 :: (Eq2 f, Eq a, Eq b) => f a b -> f a b -> Bool
eq2 = liftEq2 (==) (==)

compare2 :: (Ord2 f, Ord a, Ord b) => f a b -> f a b -> Ordering
compare2 = liftCompare2 compare compare

showsPrec2 :: (Show2 f, Show a, Show b) => Int -> f a b -> ShowS
showsPrec2 = liftShowsPrec2 showsPrec showList showsPrec showList

readsPrec2 :: (Read2 f, Read a, Read b) => Int -> ReadS (f a b)
readsPrec2 = liftReadsPrec2 readsPrec readList readsPrec readList

readPrec2 :: (Read2 f, Read a, Read b) => ReadPrec (f a b)
readPrec2 = liftReadPrec2 readPrec readListPrec readPrec readListPrec

liftReadList2Default :: Read2 f => (Int -> ReadS a) -> ReadS [a] -> (Int -> ReadS b) -> ReadS [b] -> ReadS [f a b]
liftReadList2Default left lefts right rights = outermost (withReadS (withReadS liftReadListPrec2 left lefts) right rights)

liftReadListPrec2Default :: Read2 f => ReadPrec a -> ReadPrec [a] -> ReadPrec b -> ReadPrec [b] -> ReadPrec [f a b]
liftReadListPrec2Default left lefts right rights = bracketedList (liftReadPrec2 left lefts right rights)

-- * Between the two styles of parser

outermost :: ReadPrec a -> ReadS a
outermost parser = readPrec_to_S parser 0

anywhere :: ReadS a -> ReadPrec a
anywhere parser = readS_to_Prec (\_ -> parser)

withReadS :: (ReadPrec a -> ReadPrec [a] -> r) -> (Int -> ReadS a) -> ReadS [a] -> r
withReadS use one many = use (readS_to_Prec one) (anywhere many)

withReadPrec :: ((Int -> ReadS a) -> ReadS [a] -> r) -> ReadPrec a -> ReadPrec [a] -> r
withReadPrec use one many = use (readPrec_to_S one) (outermost many)

-- * Constructors as text

-- | The function is given the name of the constructor, and then the text after it.
readsData :: (String -> ReadS a) -> Int -> ReadS a
readsData fields context = readParen (context > 10) (\text -> lex text >>= uncurry fields)

readData :: ReadPrec a -> ReadPrec a
readData constructors = parens (prec 10 constructors)

readsUnaryWith :: (Int -> ReadS a) -> String -> (a -> t) -> String -> ReadS t
readsUnaryWith field name build found text
  | found == name = [(build x, rest) | (x, rest) <- field 11 text]
  | otherwise = []

readsBinaryWith :: (Int -> ReadS a) -> (Int -> ReadS b) -> String -> (a -> b -> t) -> String -> ReadS t
readsBinaryWith left right name build found text =
  [(finish y, rest) | (finish, between) <- readsUnaryWith left name build found text, (y, rest) <- right 11 between]

readUnaryWith :: ReadPrec a -> String -> (a -> t) -> ReadPrec t
readUnaryWith field name build = expectP (Ident name) >> fmap build (step field)

readBinaryWith :: ReadPrec a -> ReadPrec b -> String -> (a -> b -> t) -> ReadPrec t
readBinaryWith left right name build = readUnaryWith left name build <*> step right

showsUnaryWith :: (Int -> a -> ShowS) -> String -> Int -> a -> ShowS
showsUnaryWith field name context x = showsApplied name context [field 11 x]

showsBinaryWith :: (Int -> a -> ShowS) -> (Int -> b -> ShowS) -> String -> Int -> a -> b -> ShowS
showsBinaryWith left right name context x y = showsApplied name context [left 11 x, right 11 y]

showsApplied :: String -> Int -> [ShowS] -> ShowS
showsApplied name context fields = showParen (context > 10) (\rest -> name ++ foldr (\field -> (' ' :) . field) rest fields)

readsUnary :: Read a => String -> (a -> t) -> String -> ReadS t
readsUnary = readsUnaryWith readsPrec

readsUnary1 :: (Read1 f, Read a) => String -> (f a -> t) -> String -> ReadS t
readsUnary1 = readsUnaryWith readsPrec1

readsBinary1 :: (Read1 f, Read1 g, Read a) => String -> (f a -> g a -> t) -> String -> ReadS t
readsBinary1 = readsBinaryWith readsPrec1 readsPrec1

showsUnary :: Show a => String -> Int -> a -> ShowS
showsUnary = showsUnaryWith showsPrec

showsUnary1 :: (Show1 f, Show a) => String -> Int -> f a -> ShowS
showsUnary1 = showsUnaryWith showsPrec1

showsBinary1 :: (Show1 f, Show1 g, Show a) => String -> Int -> f a -> g a -> ShowS
showsBinary1 = showsBinaryWith showsPrec1 showsPrec1

-- * Maybe and lists

instance Eq1 Maybe where
  liftEq same (Just x) (Just y) = same x y
  liftEq _ left right = null left == null right

instance Ord1 Maybe where
  liftCompare order (Just x) (Just y) = order x y
  liftCompare _ left right = compare (length left) (length right)

instance Show1 Maybe where
  liftShowsPrec one _ context = maybe (showString "Nothing") (showsUnaryWith one "Just" context)

instance Read1 Maybe where
  liftReadPrec one _ = parens (Nothing <$ expectP (Ident "Nothing")) +++ readData (readUnaryWith one "Just" Just)

instance Eq1 [] where
  liftEq same (x : xs) (y : ys) = same x y && liftEq same xs ys
  liftEq _ left right = null left == null right

instance Ord1 [] where
  liftCompare order (x : xs) (y : ys) = order x y <> liftCompare order xs ys
  liftCompare _ left right = compare (null right) (null left)

instance Show1 [] where
  liftShowsPrec _ many _ = many

instance Read1 [] where
  liftReadPrec _ many = many

instance Eq1 NonEmpty where
  liftEq same (x :| xs) (y :| ys) = liftEq same (x : xs) (y : ys)

instance Ord1 NonEmpty where
  liftCompare order (x :| xs) (y :| ys) = liftCompare order (x : xs) (y : ys)

instance Show1 NonEmpty where
  liftShowsPrec one many context (x :| xs) = showParen (context > 5) (one 6 x . showString " :| " . many xs)

instance Read1 NonEmpty where
  liftReadPrec one many = parens (prec 5 (liftA2 (:|) (step one) (expectP (Symbol ":|") >> step many)))

-- * Tuples and Either

showsTuple :: [ShowS] -> ShowS
showsTuple parts = showParen True (foldr1 (\part rest -> part . showChar ',' . rest) parts)

-- | The last two parts of a tuple, after what the first parser reads.
readTuple :: ReadPrec (a -> b -> t) -> ReadPrec a -> ReadPrec b -> ReadPrec t
readTuple start left right = parens (paren (start <*> beforeComma left <*> right))

beforeComma :: ReadPrec a -> ReadPrec a
beforeComma part = part <* expectSpecial ','

instance Eq2 (,) where
  liftEq2 left right (x, y) (x', y') = left x x' && right y y'

instance Ord2 (,) where
  liftCompare2 left right (x, y) (x', y') = left x x' <> right y y'

instance Show2 (,) where
  liftShowsPrec2 left _ right _ _ (x, y) = showsTuple [left 0 x, right 0 y]

instance Read2 (,) where
  liftReadPrec2 left _ right _ = readTuple (pure (,)) left right

instance Eq a => Eq1 ((,) a)
instance Ord a => Ord1 ((,) a)
instance Show a => Show1 ((,) a)

instance Read a => Read1 ((,) a) where
  liftReadPrec = liftReadPrec2 readPrec readListPrec

instance Eq a => Eq2 ((,,) a) where
  liftEq2 left right (a, x, y) (a', x', y') = a == a' && left x x' && right y y'

instance Ord a => Ord2 ((,,) a) where
  liftCompare2 left right (a, x, y) (a', x', y') = compare a a' <> left x x' <> right y y'

instance Show a => Show2 ((,,) a) where
  liftShowsPrec2 left _ right _ _ (a, x, y) = showsTuple [shows a, left 0 x, right 0 y]

instance Read a => Read2 ((,,) a) where
  liftReadPrec2 left _ right _ = readTuple ((,,) <$> beforeComma readPrec) left right

instance (Eq a, Eq b) => Eq1 ((,,) a b)
instance (Ord a, Ord b) => Ord1 ((,,) a b)
instance (Show a, Show b) => Show1 ((,,) a b)

instance (Read a, Read b) => Read1 ((,,) a b) where
  liftReadPrec = liftReadPrec2 readPrec readListPrec

instance (Eq a, Eq b) => Eq2 ((,,,) a b) where
  liftEq2 left right (a, b, x, y) (a', b', x', y') = a == a' && b == b' && left x x' && right y y'

instance (Ord a, Ord b) => Ord2 ((,,,) a b) where
  liftCompare2 left right (a, b, x, y) (a', b', x', y') = compare a a' <> compare b b' <> left x x' <> right y y'

instance (Show a, Show b) => Show2 ((,,,) a b) where
  liftShowsPrec2 left _ right _ _ (a, b, x, y) = showsTuple [shows a, shows b, left 0 x, right 0 y]

instance (Read a, Read b) => Read2 ((,,,) a b) where
  liftReadPrec2 left _ right _ = readTuple ((,,,) <$> beforeComma readPrec <*> beforeComma readPrec) left right

instance (Eq a, Eq b, Eq c) => Eq1 ((,,,) a b c)
instance (Ord a, Ord b, Ord c) => Ord1 ((,,,) a b c)
instance (Show a, Show b, Show c) => Show1 ((,,,) a b c)

instance (Read a, Read b, Read c) => Read1 ((,,,) a b c) where
  liftReadPrec = liftReadPrec2 readPrec readListPrec

instance Eq2 Either where
  liftEq2 left _ (Left x) (Left y) = left x y
  liftEq2 _ right (Right x) (Right y) = right x y
  liftEq2 _ _ _ !_ = False

instance Ord2 Either where
  liftCompare2 left _ (Left x) other = either (left x) (\_ -> LT) other
  liftCompare2 _ right (Right x) other = either (\_ -> GT) (right x) other

instance Show2 Either where
  liftShowsPrec2 left _ right _ context = either (showsUnaryWith left "Left" context) (showsUnaryWith right "Right" context)

instance Read2 Either where
  liftReadPrec2 left _ right _ = readData (readUnaryWith left "Left" Left +++ readUnaryWith right "Right" Right)

instance Eq a => Eq1 (Either a)
instance Ord a => Ord1 (Either a)
instance Show a => Show1 (Either a)

instance Read a => Read1 (Either a) where
  liftReadPrec = liftReadPrec2 readPrec readListPrec

-- * Wrappers

instance Eq1 Identity where
  liftEq same (Identity x) (Identity y) = same x y

instance Ord1 Identity where
  liftCompare order (Identity x) (Identity y) = order x y

instance Show1 Identity where
  liftShowsPrec one _ context (Identity x) = showsUnaryWith one "Identity" context x

instance Read1 Identity where
  liftReadPrec one _ = readData (readUnaryWith one "Identity" Identity)

instance Eq1 Solo where
  liftEq same (MkSolo x) (MkSolo y) = same x y

instance Ord1 Solo where
  liftCompare order (MkSolo x) (MkSolo y) = order x y

instance Show1 Solo where
  liftShowsPrec one _ context (MkSolo x) = showsUnaryWith one "MkSolo" context x

instance Read1 Solo where
  liftReadPrec one _ = readData (readUnaryWith one "MkSolo" MkSolo)

instance Eq1 Down where
  liftEq same (Down x) (Down y) = same x y

instance Ord1 Down where
  liftCompare order (Down x) (Down y) = compare EQ (order x y)

instance Show1 Down where
  liftShowsPrec one _ context (Down x) = showsUnaryWith one "Down" context x

instance Read1 Down where
  liftReadPrec one _ = readData (readUnaryWith one "Down" Down)

instance Eq2 Const where
  liftEq2 same _ (Const x) (Const y) = same x y

instance Ord2 Const where
  liftCompare2 order _ (Const x) (Const y) = order x y

instance Show2 Const where
  liftShowsPrec2 one _ _ _ context (Const x) = showsUnaryWith one "Const" context x

instance Read2 Const where
  liftReadPrec2 one _ _ _ = readData (readUnaryWith one "Const" Const)

instance Eq a => Eq1 (Const a)
instance Ord a => Ord1 (Const a)
instance Show a => Show1 (Const a)

instance Read a => Read1 (Const a) where
  liftReadPrec = liftReadPrec2 readPrec readListPrec

instance Eq1 Proxy where
  liftEq _ _ _ = True

instance Ord1 Proxy where
  liftCompare _ _ _ = EQ

instance Show1 Proxy where
  liftShowsPrec _ _ _ _ = showString "Proxy"

instance Read1 Proxy where
  liftReadPrec _ _ = readPrec

instance Eq1 Complex where
  liftEq same (x :+ y) (x' :+ y') = same x x' && same y y'

instance Show1 Complex where
  liftShowsPrec one _ context (x :+ y) = showParen (context > 6) (one 7 x . showString " :+ " . one 7 y)

instance Read1 Complex where
  liftReadPrec one _ = parens (prec 6 (liftA2 (:+) (step one) (expectP (Symbol ":+") >> step one)))
