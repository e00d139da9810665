{-# LANGUAGE AllowAmbiguousTypes, GADTs #-}

-- | Safe casts, and representations of types that do not say in their own type what they stand for.
module Data.Typeable
  ( Typeable, typeOf, typeRep,
    (:~:) (..), (:~~:) (..), Proxy (..),
    cast, eqT, heqT, decT, hdecT, gcast, gcast1, gcast2,
    TypeRep, showsTypeRep, typeRepTyCon, splitTyConApp, typeRepArgs, funResultTy, mkFunTy, rnfTypeRep,
    TyCon, tyConPackage, tyConModule, tyConName, rnfTyCon,
    typeRepFingerprint, tyConFingerprint,
    typeOf1, typeOf2, typeOf3, typeOf4, typeOf5, typeOf6, typeOf7,
  )
where

import Data.Kind (Type)
import Data.Proxy (Proxy (..))
import Data.Type.Equality
import Data.Void (Void)
import GHC.Fingerprint (Fingerprint)
import Skolem.Kernel (cast)
import Type.Reflection
  (SomeTypeRep, TyCon, Typeable, eqTypeRep, rnfTyCon, someTypeRep, someTypeRepTyCon, tyConModule, tyConName, tyConPackage)
import qualified Type.Reflection as Indexed
import Type.Reflection.Unsafe (someTypeRepFingerprint, tyConFingerprint)

type TypeRep = SomeTypeRep

typeOf :: forall a. Typeable a => a -> TypeRep
typeOf _ = someTypeRep (Proxy :: Proxy a)

typeRep :: forall proxy a. Typeable a => proxy a -> TypeRep
typeRep proxy = someTypeRep proxy

eqT :: forall a b. (Typeable a, Typeable b) => Maybe (a :~: b)
eqT = testEquality Indexed.typeRep Indexed.typeRep

heqT :: forall a b. (Typeable a, Typeable b) => Maybe (a :~~: b)
heqT = eqTypeRep Indexed.typeRep Indexed.typeRep

decT :: forall a b. (Typeable a, Typeable b) => Either (a :~: b -> Void) (a :~: b)
decT = maybe (Left (\Refl -> errorWithoutStackTrace "decT: different types are equal")) Right (eqT @a @b)

hdecT :: forall a b. (Typeable a, Typeable b) => Either (a :~~: b -> Void) (a :~~: b)
hdecT = Indexed.decTypeRep Indexed.typeRep Indexed.typeRep

-- The value, if the two types turn out to be one.
whenSame :: forall old new r. (Typeable old, Typeable new) => (old ~ new => r) -> Maybe r
whenSame value = eqT @old @new >>= \same -> Just (gcastWith same value)

gcast :: forall old new shell. (Typeable old, Typeable new) => shell old -> Maybe (shell new)
gcast value = whenSame @old @new @(shell new) value

gcast1 :: forall shell old new x. (Typeable old, Typeable new) => shell (old x) -> Maybe (shell (new x))
gcast1 value = whenSame @old @new @(shell (new x)) value

gcast2 :: forall shell old new x y. (Typeable old, Typeable new) => shell (old x y) -> Maybe (shell (new x y))
gcast2 value = whenSame @old @new @(shell (new x y)) value

showsTypeRep :: TypeRep -> ShowS
showsTypeRep = shows

typeRepTyCon :: TypeRep -> TyCon
typeRepTyCon = someTypeRepTyCon

splitTyConApp :: TypeRep -> (TyCon, [TypeRep])
splitTyConApp (Indexed.SomeTypeRep rep) = Indexed.splitApps rep

typeRepArgs :: TypeRep -> [TypeRep]
typeRepArgs rep = snd (splitTyConApp rep)

-- | The result of applying a function of the first type to an argument of the second.
funResultTy :: TypeRep -> TypeRep -> Maybe TypeRep
funResultTy function argument = case splitTyConApp function of
  (constructor, [from, to]) | constructor == typeRepTyCon (typeOf not) && from == argument -> Just to
  _ -> Nothing

mkFunTy :: TypeRep -> TypeRep -> TypeRep
mkFunTy (Indexed.SomeTypeRep from) (Indexed.SomeTypeRep to) = case (isLifted from, isLifted to) of
  (Just Refl, Just Refl) -> Indexed.SomeTypeRep (Indexed.Fun from to)
  _ -> errorWithoutStackTrace ("mkFunTy: there is no function type from " ++ show from ++ " to " ++ show to)
  where
    isLifted :: forall k (a :: k). Indexed.TypeRep a -> Maybe (k :~: Type)
    isLifted rep = testEquality (Indexed.typeRepKind rep) Indexed.typeRep

typeRepFingerprint :: TypeRep -> Fingerprint
typeRepFingerprint = someTypeRepFingerprint

rnfTypeRep :: TypeRep -> ()
rnfTypeRep = Indexed.rnfSomeTypeRep

-- Describes the given type, whatever the value is. Below, that is the value's type less its last arguments.
describing :: forall con value. Typeable con => value -> TypeRep
describing _ = Indexed.SomeTypeRep (Indexed.typeRep @con)

typeOf1 :: forall con (x1 :: Type). Typeable con => con x1 -> TypeRep
typeOf1 = describing @con

typeOf2 :: forall con (x1 :: Type) (x2 :: Type). Typeable con => con x1 x2 -> TypeRep
typeOf2 = describing @con

typeOf3 :: forall con (x1 :: Type) (x2 :: Type) (x3 :: Type). Typeable con => con x1 x2 x3 -> TypeRep
typeOf3 = describing @con

typeOf4 :: forall con (x1 :: Type) (x2 :: Type) (x3 :: Type) (x4 :: Type). Typeable con => con x1 x2 x3 x4 -> TypeRep
typeOf4 = describing @con

typeOf5 :: forall con (x1 :: Type) (x2 :: Type) (x3 :: Type) (x4 :: Type) (x5 :: Type).
  Typeable con => con x1 x2 x3 x4 x5 -> TypeRep
typeOf5 = describing @con

typeOf6 :: forall con (x1 :: Type) (x2 :: Type) (x3 :: Type) (x4 :: Type) (x5 :: Type) (x6 :: Type).
  Typeable con => con x1 x2 x3 x4 x5 x6 -> TypeRep
typeOf6 = describing @con

typeOf7 :: forall con (x1 :: Type) (x2 :: Type) (x3 :: Type) (x4 :: Type) (x5 :: Type) (x6 :: Type) (x7 :: Type).
  Typeable con => con x1 x2 x3 x4 x5 x6 x7 -> TypeRep
typeOf7 = describing @con
