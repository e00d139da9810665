{-# LANGUAGE GADTs #-}

-- | Representations of types at run time, indexed by the types that they stand for.
module Type.Reflection
  ( Typeable, TypeRep, typeRep, typeOf,
    (:~:) (..), (:~~:) (..), eqTypeRep, decTypeRep,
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

eqTypeRep :: forall k (a :: k) (b :: k). TypeRep a -> TypeRep b -> Maybe (a :~~: b)
eqTypeRep x y = typeRepEqual x y Nothing (Just HRefl) :: Maybe (a :~~: b)

decTypeRep :: forall k (a :: k) (b :: k). TypeRep a -> TypeRep b -> Either (a :~~: b -> Void) (a :~~: b)
decTypeRep x y = maybe (Left (\HRefl -> error "decTypeRep: different types are equal")) Right (eqTypeRep x y)

typeRepTyCon :: TypeRep a -> TyCon
typeRepTyCon rep = case describe rep of Description constructor _ _ -> constructor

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
