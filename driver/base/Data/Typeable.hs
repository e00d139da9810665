{-# LANGUAGE GADTs #-}

-- | Safe casts, and representations of types that do not say in their own type what they stand for.
module Data.Typeable
  ( Typeable, typeOf, typeRep,
    (:~:) (..), (:~~:) (..), Proxy (..),
    cast, eqT, heqT, decT, hdecT, gcast, gcast1, gcast2,
    TypeRep, showsTypeRep, typeRepTyCon, splitTyConApp, typeRepArgs, funResultTy,
    TyCon, tyConModule, tyConName,
    typeOf1, typeOf2, typeOf3, typeOf4, typeOf5, typeOf6, typeOf7,
  )
where

import Data.Kind (Type)
import Data.Proxy (Proxy (..))
import Data.Type.Equality
import Data.Void (Void)
import Skolem.Kernel (cast)
import Type.Reflection (SomeTypeRep, TyCon, Typeable, eqTypeRep, someTypeRep, someTypeRepTyCon, tyConModule, tyConName)
import qualified Type.Reflection as Indexed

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
decT = case hdecT @a @b of
  Left refute -> Left (\Refl -> refute HRefl)
  Right HRefl -> Right Refl

hdecT :: forall a b. (Typeable a, Typeable b) => Either (a :~~: b -> Void) (a :~~: b)
hdecT = Indexed.decTypeRep Indexed.typeRep Indexed.typeRep

gcast :: forall a b c. (Typeable a, Typeable b) => c a -> Maybe (c b)
gcast x = case eqT :: Maybe (a :~: b) of
  Just Refl -> Just x
  Nothing -> Nothing

gcast1 :: forall c t t' a. (Typeable t, Typeable t') => c (t a) -> Maybe (c (t' a))
gcast1 x = case eqT :: Maybe (t :~: t') of
  Just Refl -> Just x
  Nothing -> Nothing

gcast2 :: forall c t t' a b. (Typeable t, Typeable t') => c (t a b) -> Maybe (c (t' a b))
gcast2 x = case eqT :: Maybe (t :~: t') of
  Just Refl -> Just x
  Nothing -> Nothing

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

typeOf1 :: forall t (a :: Type). Typeable t => t a -> TypeRep
typeOf1 _ = someTypeRep (Proxy :: Proxy t)

typeOf2 :: forall t (a :: Type) (b :: Type). Typeable t => t a b -> TypeRep
typeOf2 _ = someTypeRep (Proxy :: Proxy t)

typeOf3 :: forall t (a :: Type) (b :: Type) (c :: Type). Typeable t => t a b c -> TypeRep
typeOf3 _ = someTypeRep (Proxy :: Proxy t)

typeOf4 :: forall t (a :: Type) (b :: Type) (c :: Type) (d :: Type). Typeable t => t a b c d -> TypeRep
typeOf4 _ = someTypeRep (Proxy :: Proxy t)

typeOf5 :: forall t (a :: Type) (b :: Type) (c :: Type) (d :: Type) (e :: Type). Typeable t => t a b c d e -> TypeRep
typeOf5 _ = someTypeRep (Proxy :: Proxy t)

typeOf6 :: forall t (a :: Type) (b :: Type) (c :: Type) (d :: Type) (e :: Type) (f :: Type).
  Typeable t => t a b c d e f -> TypeRep
typeOf6 _ = someTypeRep (Proxy :: Proxy t)

typeOf7 :: forall t (a :: Type) (b :: Type) (c :: Type) (d :: Type) (e :: Type) (f :: Type) (g :: Type).
  Typeable t => t a b c d e f g -> TypeRep
typeOf7 _ = someTypeRep (Proxy :: Proxy t)
