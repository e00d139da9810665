{-# LANGUAGE GADTs, PatternSynonyms, ViewPatterns #-}

-- | Representations of types at run time, indexed by the types that they stand for.
module Type.Reflection
  ( Typeable, TypeRep, pattern TypeRep, typeRep, typeOf, withTypeable,
    (:~:) (..), (:~~:) (..), eqTypeRep, decTypeRep,
    pattern App, pattern Fun, pattern Con, splitApps,
    TyCon, tyConModule, tyConName, typeRepTyCon,
    SomeTypeRep (..), someTypeRep, someTypeRepTyCon,
  )
where

import Data.Type.Equality
import Data.Void (Void)
import Skolem.Kernel
import Skolem.TypeDescription

typeRep :: Typeable a => TypeRep a
typeRep = typeRepOfClass

typeOf :: Typeable a => a -> TypeRep a
typeOf _ = typeRepOfClass

foreign import prim "withTypeable" withTypeable :: forall k (a :: k) r. TypeRep a -> (Typeable a => r) -> r

data Evidence (a :: k) = Typeable a => Evidence

asEvidence :: forall k (a :: k). TypeRep a -> Evidence a
asEvidence rep = withTypeable rep Evidence

pattern TypeRep :: forall {k} (a :: k). () => Typeable a => TypeRep a
pattern TypeRep <- (asEvidence -> Evidence)
  where
    TypeRep = typeRep

eqTypeRep :: forall k (a :: k) (b :: k). TypeRep a -> TypeRep b -> Maybe (a :~~: b)
eqTypeRep x y = typeRepEqual x y Nothing (Just HRefl) :: Maybe (a :~~: b)

decTypeRep :: forall k (a :: k) (b :: k). TypeRep a -> TypeRep b -> Either (a :~~: b -> Void) (a :~~: b)
decTypeRep x y =
  maybe (Left (\HRefl -> errorWithoutStackTrace "decTypeRep: different types are equal")) Right (eqTypeRep x y)

typeRepTyCon :: TypeRep a -> TyCon
typeRepTyCon rep = case describe rep of Description constructor _ _ -> constructor

data Application (t :: k) where
  Application :: forall k (t :: k) j (f :: j -> k) (x :: j). t ~ f x => TypeRep f -> TypeRep x -> Application t

asApplication :: forall k (t :: k). TypeRep t -> Maybe (Application t)
asApplication rep = typeRepApplication rep Nothing (\f x -> Just (Application f x)) :: Maybe (Application t)

pattern App :: forall k2 (t :: k2). () => forall k1 (a :: k1 -> k2) (b :: k1). t ~ a b => TypeRep a -> TypeRep b -> TypeRep t
pattern App f x <- (asApplication -> Just (Application f x))
  where
    App f x = withTypeable f (withTypeable x typeRep)

data Function t where
  Function :: forall t a b. t ~ (a -> b) => TypeRep a -> TypeRep b -> Function t

asFunction :: forall t. TypeRep t -> Maybe (Function t)
asFunction rep = typeRepFunction rep Nothing (\from to -> Just (Function from to)) :: Maybe (Function t)

pattern Fun :: forall fun. () => forall arg res. fun ~ (arg -> res) => TypeRep arg -> TypeRep res -> TypeRep fun
pattern Fun from to <- (asFunction -> Just (Function from to))
  where
    Fun from to = withTypeable from (withTypeable to typeRep)

pattern Con :: forall k (a :: k). TyCon -> TypeRep a
pattern Con constructor <- (splitApps -> (constructor, []))

splitApps :: TypeRep a -> (TyCon, [SomeTypeRep])
splitApps whole = (typeRepTyCon whole, arguments whole [])
  where
    arguments :: forall k (t :: k). TypeRep t -> [SomeTypeRep] -> [SomeTypeRep]
    arguments (App f x) later = arguments f (SomeTypeRep x : later)
    arguments _ later = later

instance Eq (TypeRep a) where
  _ == _ = True

instance Ord (TypeRep a) where
  compare _ _ = EQ

instance Show (TypeRep a) where
  showsPrec context rep = showsPrec context (describe rep)

data SomeTypeRep where
  SomeTypeRep :: forall k (a :: k). !(TypeRep a) -> SomeTypeRep

someTypeRep :: forall proxy a. Typeable a => proxy a -> SomeTypeRep
someTypeRep _ = SomeTypeRep (typeRepOfClass :: TypeRep a)

someTypeRepTyCon :: SomeTypeRep -> TyCon
someTypeRepTyCon (SomeTypeRep rep) = typeRepTyCon rep

instance Eq SomeTypeRep where
  SomeTypeRep x == SomeTypeRep y = typeRepDescribe x == typeRepDescribe y

instance Ord SomeTypeRep where
  compare (SomeTypeRep x) (SomeTypeRep y) = compare (typeRepDescribe x) (typeRepDescribe y)

instance Show SomeTypeRep where
  showsPrec context (SomeTypeRep rep) = showsPrec context rep
