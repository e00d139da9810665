{-# LANGUAGE GADTs, UnliftedNewtypes, PatternSynonyms, ViewPatterns #-}

-- | Representations of types at run time, indexed by the types that they stand for.
module Type.Reflection
  ( Typeable, TypeRep, pattern TypeRep, typeRep, typeOf, withTypeable,
    (:~:) (..), (:~~:) (..), eqTypeRep, decTypeRep, typeRepKind,
    pattern App, pattern Fun, pattern Con, pattern Con', splitApps,
    TyCon, tyConPackage, tyConModule, tyConName, typeRepTyCon,
    SomeTypeRep (..), someTypeRep, someTypeRepTyCon,
    Module, moduleName, modulePackage,
    rnfTypeRep, rnfSomeTypeRep, rnfTyCon, rnfModule,
  )
where

import Data.Type.Equality
import Data.Void (Void)
import Skolem.Builtin (TYPE)
import Skolem.Kernel
import Skolem.TypeDescription

typeRep :: Typeable a => TypeRep a
typeRep = typeRepOfClass

typeOf :: Typeable a => a -> TypeRep a
typeOf _ = typeRepOfClass

foreign import prim "withTypeable" withTypeable :: forall k (a :: k) rep (r :: TYPE rep). TypeRep a -> (Typeable a => r) -> r

data Evidence (a :: k) = Typeable a => Evidence

asEvidence :: forall k (a :: k). TypeRep a -> Evidence a
asEvidence rep = withTypeable rep Evidence

pattern TypeRep :: forall {k} (a :: k). () => Typeable a => TypeRep a
pattern TypeRep <- (asEvidence -> Evidence)
  where
    TypeRep = typeRep

-- | Like 'typeRepEqual', at two kinds.
foreign import prim "typeRepSame" typeRepSame :: forall j k (a :: j) (b :: k) r. TypeRep a -> TypeRep b -> r -> (a ~~ b => r) -> r

typeRepKind :: forall k (a :: k). TypeRep a -> TypeRep k
typeRepKind rep = kindOfRep rep

eqTypeRep :: forall k1 k2 (a :: k1) (b :: k2). TypeRep a -> TypeRep b -> Maybe (a :~~: b)
eqTypeRep x y = typeRepSame x y Nothing (Just HRefl) :: Maybe (a :~~: b)

decTypeRep :: forall k1 k2 (a :: k1) (b :: k2). TypeRep a -> TypeRep b -> Either (a :~~: b -> Void) (a :~~: b)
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

data Function (fun :: k) where
  Function ::
    forall k (fun :: k) r1 r2 (arg :: TYPE r1) (res :: TYPE r2).
    (k ~ Type, fun ~~ (arg -> res)) => TypeRep arg -> TypeRep res -> Function fun

-- | Whether the type is of the kind 'Type'.
isLifted :: forall k (a :: k). TypeRep a -> Maybe (k :~: Type)
isLifted rep = testEquality (kindOfRep rep) (typeRep @Type)

asFunction :: forall k (t :: k). TypeRep t -> Maybe (Function t)
asFunction rep = case isLifted rep of
  Just Refl -> typeRepFunction rep Nothing (\from to -> Just (Function from to)) :: Maybe (Function t)
  Nothing -> Nothing

liftedFunction :: forall a b. TypeRep a -> TypeRep b -> TypeRep (a -> b)
liftedFunction from to = withTypeable from (withTypeable to typeRep)

functionOf :: forall r1 r2 (arg :: TYPE r1) (res :: TYPE r2). TypeRep arg -> TypeRep res -> TypeRep (arg -> res)
functionOf from to = case (isLifted from, isLifted to) of
  (Just Refl, Just Refl) -> liftedFunction from to
  _ -> errorWithoutStackTrace "Type.Reflection.Fun: a function over an unlifted type has no TypeRep"

pattern Fun ::
  forall k (fun :: k). () =>
  forall r1 r2 (arg :: TYPE r1) (res :: TYPE r2). (k ~ Type, fun ~~ (arg -> res)) =>
  TypeRep arg -> TypeRep res -> TypeRep fun
pattern Fun from to <- (asFunction -> Just (Function from to))
  where
    Fun from to = functionOf from to

pattern Con :: forall k (a :: k). TyCon -> TypeRep a
pattern Con constructor <- (splitApps -> (constructor, []))

-- | A constructor with the kinds that it is used at.
pattern Con' :: forall k (a :: k). TyCon -> [SomeTypeRep] -> TypeRep a
pattern Con' constructor kinds <- (asConstructor -> Just (constructor, kinds))

{-# COMPLETE App, Con #-}
{-# COMPLETE App, Con' #-}

asConstructor :: TypeRep a -> Maybe (TyCon, [SomeTypeRep])
asConstructor whole = case whole of
  Con constructor -> Just (constructor, kinds whole [])
  _ -> Nothing
  where
    kinds :: forall k (t :: k). TypeRep t -> [SomeTypeRep] -> [SomeTypeRep]
    kinds rep later = typeRepParts rep later (\f x -> kinds f (SomeTypeRep x : later))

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

data Module = Module {modulePackage :: String, moduleName :: String}
  deriving (Eq)

instance Show Module where
  show (Module package name) = package ++ ":" ++ name

-- | A TypeRep that has a value is whole.
rnfTypeRep :: TypeRep a -> ()
rnfTypeRep !_ = ()

rnfSomeTypeRep :: SomeTypeRep -> ()
rnfSomeTypeRep (SomeTypeRep _) = ()

rnfTyCon :: TyCon -> ()
rnfTyCon (TyCon home name) = foldr seq () (home ++ name)

rnfModule :: Module -> ()
rnfModule (Module package name) = foldr seq () (package ++ name)
