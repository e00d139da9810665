{-# LANGUAGE DataKinds, GADTs, MagicHash, NoStarIsType, PatternSynonyms, AllowAmbiguousTypes #-}

import Data.Proxy
import Data.Type.Bool
import Data.Type.Coercion (Coercion (..), coerceWith, testCoercion)
import Data.Type.Equality
import Data.Type.Ord
import Data.Functor.Identity
import GHC.Exts (proxy#, withDict)
import GHC.TypeLits
import qualified GHC.TypeNats as N
import Type.Reflection

smaller :: forall a b. (KnownNat a, KnownNat b) => Proxy a -> Proxy b -> Integer
smaller x y = case cmpNat x y of
  LTI -> natVal (Proxy @(Min a b))
  EQI -> natVal (Proxy @(Min a b))
  GTI -> natVal (Proxy @(Min a b))

atMost :: forall a b. (a <= b, KnownNat a) => Integer
atMost = natVal (Proxy @a)

squared :: SNat n -> Integer
squared known@SNat = natVal known ^ 2

class Given a where
  given :: a

main :: IO ()
main = do
  print (natVal (Proxy @(2 ^ 70 + 3 * 4 - Div 9 2)), N.natVal (Proxy @(Log2 1024)), natVal' @(Mod 17 5) proxy#)
  print (symbolVal (Proxy @(AppendSymbol "λ\n" "x")), charVal (Proxy @(NatToChar 97)), symbolVal (Proxy @""))
  print (natVal (Proxy @(If (Not (3 <=? 2) && True || False) 1 0)), atMost @4 @4, natVal (Proxy @(Max 3 8)))
  print [smaller x y | Just (SomeNat x) <- map someNatVal [1, 5, -1], Just (SomeNat y) <- [someNatVal 3, someNatVal 5]]
  print [sameNat x (Proxy @18446744073709551616) == Nothing | Just (SomeNat x) <- map someNatVal [2 ^ 64, 2 ^ 64 + 1]]
  print [show (cmpSymbol x (Proxy @"b")) | SomeSymbol x <- map someSymbolVal ["", "a", "b", "ba"]]
  print [either (const "no") show (decideChar x (Proxy @'q')) | SomeChar x <- map someCharVal "qr"]
  print (natSing @3, Just (symbolSing @"a"), SChar @'c', squared (SNat @12))
  print (someNatVal 4, someSymbolVal "x" < someSymbolVal "y", read "12" :: SomeNat)
  print (withSomeSNat 9 (maybe 0 fromSNat), withSomeSNat (-9) (maybe 0 fromSNat), withSomeSSymbol "s" fromSSymbol)
  print (testEquality (SNat @2) (SNat @(1 + 1)), testCoercion (SSymbol @"a") (SSymbol @"b"))
  print (typeRep @(Proxy "a\1234b"), typeRep @'[1, 2], typeRep @'x')
  print [eqTypeRep (typeRep @n) (typeRep @7) /= Nothing | Just (SomeNat (_ :: Proxy n)) <- map someNatVal [7, 8]]
  print (coerceWith Coercion [Identity 'a'] :: String, withDict @(Given Int) @Int 5 (given :: Int))
