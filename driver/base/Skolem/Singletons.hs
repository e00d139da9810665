{-# LANGUAGE DataKinds, GADTs, MagicHash, PatternSynonyms, ViewPatterns #-}

-- | The values of literals in types, for "GHC.TypeNats" and "GHC.TypeLits".
module Skolem.Singletons where

import Data.Proxy (Proxy (..))
import Data.Type.Coercion (TestCoercion (..), repr)
import Data.Type.Equality (TestEquality (..), (:~:) (..))
import Data.Type.Ord (OrderingI (..))
import Data.Void (Void)
import Numeric.Natural (Natural)
import Skolem.Builtin (TYPE, TypeRep)
import Skolem.Literals
import Skolem.Unlifted (Proxy#)

data Hidden k = forall (a :: k). Hidden (TypeRep a)

decide :: Maybe (a :~: b) -> Either (a :~: b -> Void) (a :~: b)
decide outcome = maybe (Left (\Refl -> wronglyEqual)) Right outcome

wronglyEqual :: a
wronglyEqual = errorWithoutStackTrace "GHC.TypeLits: different literals are equal"

-- * Nat

foreign import prim "withDictionary" withKnownNat :: forall n rep (r :: TYPE rep). SNat n -> (KnownNat n => r) -> r

data NatEvidence n = KnownNat n => NatEvidence

pattern SNat :: forall n. () => KnownNat n => SNat n
pattern SNat <- ((\known -> withKnownNat known NatEvidence :: NatEvidence n) -> NatEvidence)
  where
    SNat = natSing

{-# COMPLETE SNat #-}

fromSNat :: forall n. SNat n -> Natural
fromSNat known = fromInteger (typeRepToNatural (natToRep known))

withSomeSNat :: forall rep (r :: TYPE rep). Natural -> (forall n. SNat n -> r) -> r
withSomeSNat x next = case typeRepFromNatural (toInteger x) Hidden of Hidden rep -> next (natFromRep rep)

natVal :: forall n proxy. KnownNat n => proxy n -> Natural
natVal _ = fromSNat (natSing @n)

natVal' :: forall n. KnownNat n => Proxy# n -> Natural
natVal' _ = fromSNat (natSing @n)

sameNat :: forall a b proxy1 proxy2. (KnownNat a, KnownNat b) => proxy1 a -> proxy2 b -> Maybe (a :~: b)
sameNat _ _ = testEquality (natSing @a) (natSing @b)

decideNat ::
  forall a b proxy1 proxy2. (KnownNat a, KnownNat b) => proxy1 a -> proxy2 b -> Either (a :~: b -> Void) (a :~: b)
decideNat x y = decide (sameNat x y)

cmpNat :: forall a b proxy1 proxy2. (KnownNat a, KnownNat b) => proxy1 a -> proxy2 b -> OrderingI a b
cmpNat x y = case sameNat x y of
  Just Refl -> EQI
  Nothing -> typeRepCompareNatural (natToRep (natSing @a)) (natToRep (natSing @b)) LTI wronglyEqual GTI :: OrderingI a b

instance Eq (SNat n) where
  _ == _ = True

instance Ord (SNat n) where
  compare _ _ = EQ

instance Show (SNat n) where
  showsPrec context known = showParen (context > 10) (showString "SNat @" . showsPrec 11 (fromSNat known))

instance TestEquality SNat where
  testEquality x y = testEquality (natToRep x) (natToRep y)

instance TestCoercion SNat where
  testCoercion x y = fmap repr (testEquality x y)

data SomeNat = forall n. KnownNat n => SomeNat (Proxy n)

someNatVal :: Natural -> SomeNat
someNatVal x = withSomeSNat x (\(known :: SNat n) -> withKnownNat known (SomeNat (Proxy @n)))

instance Eq SomeNat where
  SomeNat x == SomeNat y = natVal x == natVal y

instance Ord SomeNat where
  compare (SomeNat x) (SomeNat y) = compare (natVal x) (natVal y)

instance Show SomeNat where
  showsPrec context (SomeNat x) = showsPrec context (natVal x)

instance Read SomeNat where
  readsPrec context text = [(someNatVal x, rest) | (x, rest) <- readsPrec context text]

-- * Symbol

foreign import prim "withDictionary" withKnownSymbol :: forall s rep (r :: TYPE rep). SSymbol s -> (KnownSymbol s => r) -> r

data SymbolEvidence s = KnownSymbol s => SymbolEvidence

pattern SSymbol :: forall s. () => KnownSymbol s => SSymbol s
pattern SSymbol <- ((\known -> withKnownSymbol known SymbolEvidence :: SymbolEvidence s) -> SymbolEvidence)
  where
    SSymbol = symbolSing

{-# COMPLETE SSymbol #-}

fromSSymbol :: forall s. SSymbol s -> String
fromSSymbol known = typeRepToSymbol (symbolToRep known)

withSomeSSymbol :: forall rep (r :: TYPE rep). String -> (forall s. SSymbol s -> r) -> r
withSomeSSymbol x next = case typeRepFromSymbol x Hidden of Hidden rep -> next (symbolFromRep rep)

symbolVal :: forall n proxy. KnownSymbol n => proxy n -> String
symbolVal _ = fromSSymbol (symbolSing @n)

symbolVal' :: forall n. KnownSymbol n => Proxy# n -> String
symbolVal' _ = fromSSymbol (symbolSing @n)

sameSymbol :: forall a b proxy1 proxy2. (KnownSymbol a, KnownSymbol b) => proxy1 a -> proxy2 b -> Maybe (a :~: b)
sameSymbol _ _ = testEquality (symbolSing @a) (symbolSing @b)

decideSymbol ::
  forall a b proxy1 proxy2. (KnownSymbol a, KnownSymbol b) => proxy1 a -> proxy2 b -> Either (a :~: b -> Void) (a :~: b)
decideSymbol x y = decide (sameSymbol x y)

cmpSymbol :: forall a b proxy1 proxy2. (KnownSymbol a, KnownSymbol b) => proxy1 a -> proxy2 b -> OrderingI a b
cmpSymbol x y = case sameSymbol x y of
  Just Refl -> EQI
  Nothing -> typeRepCompareSymbol (symbolToRep (symbolSing @a)) (symbolToRep (symbolSing @b)) LTI wronglyEqual GTI :: OrderingI a b

instance Eq (SSymbol s) where
  _ == _ = True

instance Ord (SSymbol s) where
  compare _ _ = EQ

instance Show (SSymbol s) where
  showsPrec context known = showParen (context > 10) (showString "SSymbol @" . showsPrec 11 (fromSSymbol known))

instance TestEquality SSymbol where
  testEquality x y = testEquality (symbolToRep x) (symbolToRep y)

instance TestCoercion SSymbol where
  testCoercion x y = fmap repr (testEquality x y)

data SomeSymbol = forall n. KnownSymbol n => SomeSymbol (Proxy n)

someSymbolVal :: String -> SomeSymbol
someSymbolVal x = withSomeSSymbol x (\(known :: SSymbol n) -> withKnownSymbol known (SomeSymbol (Proxy @n)))

instance Eq SomeSymbol where
  SomeSymbol x == SomeSymbol y = symbolVal x == symbolVal y

instance Ord SomeSymbol where
  compare (SomeSymbol x) (SomeSymbol y) = compare (symbolVal x) (symbolVal y)

instance Show SomeSymbol where
  showsPrec context (SomeSymbol x) = showsPrec context (symbolVal x)

instance Read SomeSymbol where
  readsPrec context text = [(someSymbolVal x, rest) | (x, rest) <- readsPrec context text]

-- * Char

foreign import prim "withDictionary" withKnownChar :: forall c rep (r :: TYPE rep). SChar c -> (KnownChar c => r) -> r

data CharEvidence c = KnownChar c => CharEvidence

pattern SChar :: forall c. () => KnownChar c => SChar c
pattern SChar <- ((\known -> withKnownChar known CharEvidence :: CharEvidence c) -> CharEvidence)
  where
    SChar = charSing

{-# COMPLETE SChar #-}

fromSChar :: forall c. SChar c -> Char
fromSChar known = typeRepToChar (charToRep known)

withSomeSChar :: forall rep (r :: TYPE rep). Char -> (forall c. SChar c -> r) -> r
withSomeSChar x next = case typeRepFromChar x Hidden of Hidden rep -> next (charFromRep rep)

charVal :: forall n proxy. KnownChar n => proxy n -> Char
charVal _ = fromSChar (charSing @n)

charVal' :: forall n. KnownChar n => Proxy# n -> Char
charVal' _ = fromSChar (charSing @n)

sameChar :: forall a b proxy1 proxy2. (KnownChar a, KnownChar b) => proxy1 a -> proxy2 b -> Maybe (a :~: b)
sameChar _ _ = testEquality (charSing @a) (charSing @b)

decideChar ::
  forall a b proxy1 proxy2. (KnownChar a, KnownChar b) => proxy1 a -> proxy2 b -> Either (a :~: b -> Void) (a :~: b)
decideChar x y = decide (sameChar x y)

cmpChar :: forall a b proxy1 proxy2. (KnownChar a, KnownChar b) => proxy1 a -> proxy2 b -> OrderingI a b
cmpChar x y = case sameChar x y of
  Just Refl -> EQI
  Nothing -> typeRepCompareChar (charToRep (charSing @a)) (charToRep (charSing @b)) LTI wronglyEqual GTI :: OrderingI a b

instance Eq (SChar c) where
  _ == _ = True

instance Ord (SChar c) where
  compare _ _ = EQ

instance Show (SChar c) where
  showsPrec context known = showParen (context > 10) (showString "SChar @" . showsPrec 11 (fromSChar known))

instance TestEquality SChar where
  testEquality x y = testEquality (charToRep x) (charToRep y)

instance TestCoercion SChar where
  testCoercion x y = fmap repr (testEquality x y)

data SomeChar = forall n. KnownChar n => SomeChar (Proxy n)

someCharVal :: Char -> SomeChar
someCharVal x = withSomeSChar x (\(known :: SChar n) -> withKnownChar known (SomeChar (Proxy @n)))

instance Eq SomeChar where
  SomeChar x == SomeChar y = charVal x == charVal y

instance Ord SomeChar where
  compare (SomeChar x) (SomeChar y) = compare (charVal x) (charVal y)

instance Show SomeChar where
  showsPrec context (SomeChar x) = showsPrec context (charVal x)

instance Read SomeChar where
  readsPrec context text = [(someCharVal x, rest) | (x, rest) <- readsPrec context text]
