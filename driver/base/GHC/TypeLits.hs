{-# LANGUAGE DataKinds, ExplicitNamespaces, MagicHash, NoStarIsType, PatternSynonyms #-}

-- | Numbers, strings and characters in types. Unlike "GHC.TypeNats", it gives a number's value as an 'Integer'.
module GHC.TypeLits
  ( Natural, Nat, KnownNat (natSing), natVal, natVal', SomeNat (..), someNatVal, sameNat, decideNat, cmpNat,
    SNat, pattern SNat, fromSNat, withSomeSNat, withKnownNat,
    type (<=), type (<=?), type (+), type (*), type (^), type (-), CmpNat, Div, Mod, Log2,
    Symbol, KnownSymbol (symbolSing), symbolVal, symbolVal', SomeSymbol (..), someSymbolVal,
    sameSymbol, decideSymbol, cmpSymbol, SSymbol, pattern SSymbol, fromSSymbol, withSomeSSymbol, withKnownSymbol,
    CmpSymbol, AppendSymbol, ConsSymbol, UnconsSymbol,
    KnownChar (charSing), charVal, charVal', SomeChar (..), someCharVal,
    sameChar, decideChar, cmpChar, SChar, pattern SChar, fromSChar, withSomeSChar, withKnownChar,
    CmpChar, CharToNat, NatToChar,
    OrderingI (..), TypeError, ErrorMessage (..),
  )
where

import Data.Type.Ord (OrderingI (..), type (<=), type (<=?))
import GHC.TypeNats (Nat, Natural)
import qualified GHC.TypeNats as Natural
import Skolem.Builtin (Symbol, TYPE)
import Skolem.Literals
import Skolem.Singletons hiding (fromSNat, natVal, natVal', someNatVal, withSomeSNat)
import Skolem.Unlifted (Proxy#)

fromSNat :: forall n. SNat n -> Integer
fromSNat known = typeRepToNatural (natToRep known)

natVal :: forall n proxy. KnownNat n => proxy n -> Integer
natVal _ = fromSNat (natSing @n)

natVal' :: forall n. KnownNat n => Proxy# n -> Integer
natVal' _ = fromSNat (natSing @n)

someNatVal :: Integer -> Maybe SomeNat
someNatVal x = if x < 0 then Nothing else Just (Natural.someNatVal (fromInteger x))

withSomeSNat :: forall rep (r :: TYPE rep). Integer -> (forall n. Maybe (SNat n) -> r) -> r
withSomeSNat x next = if x < 0 then next @0 Nothing else Natural.withSomeSNat (fromInteger x) (\known -> next (Just known))
