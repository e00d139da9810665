{-# LANGUAGE AllowAmbiguousTypes, DataKinds, DerivingStrategies, MagicHash, TypeFamilies, UndecidableInstances #-}

-- | The classes of "GHC.Generics", and the types that representations are made of. Deriving looks its names up here.
module Skolem.Generics where

import Data.Kind (Constraint, Type)
import Data.Proxy (Proxy (..))
import Foreign.Ptr (Ptr)
import GHC.TypeLits (KnownNat, KnownSymbol, Nat, Symbol, natVal, symbolVal)
import Skolem.Kernel (Alternative (..), Ix, MonadPlus)
import Skolem.Unlifted (Addr#, Char#, Double#, Float#, Int#, Word#)

infixr 5 :+:
infixr 6 :*:
infixr 7 :.:

class Generic a where
  type Rep a :: Type -> Type
  from :: a -> Rep a x
  to :: Rep a x -> a

type Generic1 :: (k -> Type) -> Constraint
class Generic1 (f :: k -> Type) where
  type Rep1 f :: k -> Type
  from1 :: f a -> Rep1 f a
  to1 :: Rep1 f a -> f a

-- * Representations

type V1 :: k -> Type
data V1 p
  deriving stock (Eq, Ord, Show, Read, Functor, Foldable, Traversable, Generic, Generic1)

instance Semigroup (V1 p) where
  x <> _ = x

type U1 :: k -> Type
data U1 p = U1
  deriving stock (Show, Read, Generic, Generic1)

-- None of these looks at its argument.
instance Eq (U1 p) where
  _ == _ = True

instance Ord (U1 p) where
  compare _ _ = EQ

instance Semigroup (U1 p) where
  _ <> _ = U1

instance Monoid (U1 p) where
  mempty = U1

instance Functor U1 where
  fmap _ _ = U1

instance Foldable U1 where
  foldr _ end _ = end

instance Traversable U1 where
  traverse _ _ = pure U1

instance Applicative U1 where
  pure _ = U1
  _ <*> _ = U1

instance Alternative U1 where
  empty = U1
  _ <|> _ = U1

instance Monad U1 where
  _ >>= _ = U1

instance MonadPlus U1

newtype Par1 p = Par1 {unPar1 :: p}
  deriving stock (Eq, Ord, Show, Read, Functor, Foldable, Traversable, Generic, Generic1)
  deriving newtype (Semigroup, Monoid)

instance Applicative Par1 where
  pure = Par1
  Par1 f <*> Par1 x = Par1 (f x)

instance Monad Par1 where
  Par1 x >>= next = next x

type Rec1 :: (k -> Type) -> k -> Type
newtype Rec1 f p = Rec1 {unRec1 :: f p}
  deriving stock (Eq, Ord, Show, Read, Functor, Foldable, Traversable, Generic, Generic1)
  deriving newtype (Semigroup, Monoid, Applicative, Alternative, Monad, MonadPlus)

type K1 :: Type -> Type -> k -> Type
newtype K1 i c p = K1 {unK1 :: c}
  deriving stock (Eq, Ord, Show, Read, Functor, Foldable, Traversable, Generic, Generic1)
  deriving newtype (Semigroup, Monoid)

instance Monoid c => Applicative (K1 i c) where
  pure _ = K1 mempty
  K1 x <*> K1 y = K1 (x <> y)

type M1 :: Type -> Meta -> (k -> Type) -> k -> Type
newtype M1 i c f p = M1 {unM1 :: f p}
  deriving stock (Eq, Ord, Show, Read, Functor, Foldable, Traversable, Generic, Generic1)
  deriving newtype (Semigroup, Monoid, Applicative, Alternative, Monad, MonadPlus)

type (:+:) :: (k -> Type) -> (k -> Type) -> k -> Type
data (f :+: g) p = L1 (f p) | R1 (g p)
  deriving stock (Eq, Ord, Show, Read, Functor, Foldable, Traversable, Generic, Generic1)

type (:*:) :: (k -> Type) -> (k -> Type) -> k -> Type
data (f :*: g) p = f p :*: g p
  deriving stock (Eq, Ord, Show, Read, Functor, Foldable, Traversable, Generic, Generic1)

instance (Semigroup (f p), Semigroup (g p)) => Semigroup ((f :*: g) p) where
  (a :*: b) <> (c :*: d) = (a <> c) :*: (b <> d)

instance (Monoid (f p), Monoid (g p)) => Monoid ((f :*: g) p) where
  mempty = mempty :*: mempty

instance (Applicative f, Applicative g) => Applicative (f :*: g) where
  pure x = pure x :*: pure x
  liftA2 f (a :*: b) (c :*: d) = liftA2 f a c :*: liftA2 f b d

instance (Alternative f, Alternative g) => Alternative (f :*: g) where
  empty = empty :*: empty
  (a :*: b) <|> (c :*: d) = (a <|> c) :*: (b <|> d)

instance (Monad f, Monad g) => Monad (f :*: g) where
  (a :*: b) >>= next = (a >>= leftFactor . next) :*: (b >>= rightFactor . next)

instance (MonadPlus f, MonadPlus g) => MonadPlus (f :*: g)

leftFactor :: (f :*: g) p -> f p
leftFactor (x :*: _) = x

rightFactor :: (f :*: g) p -> g p
rightFactor (_ :*: y) = y

type (:.:) :: forall k2 k1. (k2 -> Type) -> (k1 -> k2) -> k1 -> Type
newtype (f :.: g) p = Comp1 {unComp1 :: f (g p)}
  deriving stock (Functor, Foldable, Traversable, Generic, Generic1)

deriving stock instance Eq (f (g p)) => Eq ((f :.: g) p)
deriving stock instance Ord (f (g p)) => Ord ((f :.: g) p)
deriving stock instance Show (f (g p)) => Show ((f :.: g) p)
deriving stock instance Read (f (g p)) => Read ((f :.: g) p)
deriving newtype instance Semigroup (f (g p)) => Semigroup ((f :.: g) p)
deriving newtype instance Monoid (f (g p)) => Monoid ((f :.: g) p)

instance (Applicative f, Applicative g) => Applicative (f :.: g) where
  pure = Comp1 . pure . pure
  liftA2 f (Comp1 x) (Comp1 y) = Comp1 (liftA2 (liftA2 f) x y)

instance (Alternative f, Applicative g) => Alternative (f :.: g) where
  empty = Comp1 empty
  Comp1 x <|> Comp1 y = Comp1 (x <|> y)

-- | An unlifted field, by the lifted type that corresponds to its own.
type URec :: Type -> k -> Type
data family URec a p

data instance URec Char (p :: k) = UChar {uChar# :: Char#}
  deriving stock (Eq, Ord, Show, Functor, Foldable, Traversable, Generic, Generic1)

data instance URec Double (p :: k) = UDouble {uDouble# :: Double#}
  deriving stock (Eq, Ord, Show, Functor, Foldable, Traversable, Generic, Generic1)

data instance URec Float (p :: k) = UFloat {uFloat# :: Float#}
  deriving stock (Eq, Ord, Show, Functor, Foldable, Traversable, Generic, Generic1)

data instance URec Int (p :: k) = UInt {uInt# :: Int#}
  deriving stock (Eq, Ord, Show, Functor, Foldable, Traversable, Generic, Generic1)

data instance URec Word (p :: k) = UWord {uWord# :: Word#}
  deriving stock (Eq, Ord, Show, Functor, Foldable, Traversable, Generic, Generic1)

data instance URec (Ptr ()) (p :: k) = UAddr {uAddr# :: Addr#}
  deriving stock (Eq, Ord, Functor, Foldable, Traversable, Generic, Generic1)

type UAddr = URec (Ptr ())
type UChar = URec Char
type UDouble = URec Double
type UFloat = URec Float
type UInt = URec Int
type UWord = URec Word

data R
data D
data C
data S

type Rec0 = K1 R
type D1 = M1 D
type C1 = M1 C
type S1 = M1 S

-- * Metadata

data Meta
  = MetaData Symbol Symbol Symbol Bool
  | MetaCons Symbol FixityI Bool
  | MetaSel (Maybe Symbol) SourceUnpackedness SourceStrictness DecidedStrictness

data FixityI = PrefixI | InfixI Associativity Nat

data Fixity = Prefix | Infix Associativity Int
  deriving stock (Eq, Ord, Show, Read, Generic)

prec :: Fixity -> Int
prec (Infix _ level) = level
prec Prefix = 10

data Associativity = LeftAssociative | RightAssociative | NotAssociative
  deriving stock (Eq, Ord, Show, Read, Enum, Bounded, Ix, Generic)

data SourceUnpackedness = NoSourceUnpackedness | SourceNoUnpack | SourceUnpack
  deriving stock (Eq, Ord, Show, Read, Enum, Bounded, Ix, Generic)

data SourceStrictness = NoSourceStrictness | SourceLazy | SourceStrict
  deriving stock (Eq, Ord, Show, Read, Enum, Bounded, Ix, Generic)

data DecidedStrictness = DecidedLazy | DecidedStrict | DecidedUnpack
  deriving stock (Eq, Ord, Show, Read, Enum, Bounded, Ix, Generic)

type Datatype :: forall {k}. k -> Constraint
class Datatype d where
  datatypeName, moduleName, packageName :: forall j t (f :: j -> Type) (a :: j). t d f a -> String
  isNewtype :: forall j t (f :: j -> Type) (a :: j). t d f a -> Bool
  isNewtype _ = False

type Constructor :: forall {k}. k -> Constraint
class Constructor c where
  conName :: forall j t (f :: j -> Type) (a :: j). t c f a -> String
  conFixity :: forall j t (f :: j -> Type) (a :: j). t c f a -> Fixity
  conFixity _ = Prefix
  conIsRecord :: forall j t (f :: j -> Type) (a :: j). t c f a -> Bool
  conIsRecord _ = False

type Selector :: forall {k}. k -> Constraint
class Selector s where
  selName :: forall j t (f :: j -> Type) (a :: j). t s f a -> String
  selSourceUnpackedness :: forall j t (f :: j -> Type) (a :: j). t s f a -> SourceUnpackedness
  selSourceStrictness :: forall j t (f :: j -> Type) (a :: j). t s f a -> SourceStrictness
  selDecidedStrictness :: forall j t (f :: j -> Type) (a :: j). t s f a -> DecidedStrictness

instance (KnownSymbol n, KnownSymbol m, KnownSymbol p, Lowered wraps) => Datatype (MetaData n m p wraps) where
  datatypeName _ = symbolVal (Proxy @n)
  moduleName _ = symbolVal (Proxy @m)
  packageName _ = symbolVal (Proxy @p)
  isNewtype _ = lowered @_ @wraps

instance (KnownSymbol n, KnownFixity fixity, Lowered labelled) => Constructor (MetaCons n fixity labelled) where
  conName _ = symbolVal (Proxy @n)
  conFixity _ = fixityValue @fixity
  conIsRecord _ = lowered @_ @labelled

instance (KnownLabel label, Lowered u, Lowered s, Lowered d) => Selector (MetaSel label u s d) where
  selName _ = labelText @label
  selSourceUnpackedness _ = lowered @_ @u
  selSourceStrictness _ = lowered @_ @s
  selDecidedStrictness _ = lowered @_ @d

class KnownLabel (label :: Maybe Symbol) where labelText :: String
instance KnownLabel Nothing where labelText = ""
instance KnownSymbol text => KnownLabel (Just text) where labelText = symbolVal (Proxy @text)

class KnownFixity (fixity :: FixityI) where fixityValue :: Fixity
instance KnownFixity PrefixI where fixityValue = Prefix
instance (Lowered side, KnownNat level) => KnownFixity (InfixI side level) where
  fixityValue = Infix (lowered @_ @side) (fromInteger (natVal (Proxy @level)))

-- | A promoted constructor without fields, as a value.
class Lowered (constructor :: k) where lowered :: k
instance Lowered False where lowered = False
instance Lowered True where lowered = True
instance Lowered LeftAssociative where lowered = LeftAssociative
instance Lowered RightAssociative where lowered = RightAssociative
instance Lowered NotAssociative where lowered = NotAssociative
instance Lowered NoSourceUnpackedness where lowered = NoSourceUnpackedness
instance Lowered SourceNoUnpack where lowered = SourceNoUnpack
instance Lowered SourceUnpack where lowered = SourceUnpack
instance Lowered NoSourceStrictness where lowered = NoSourceStrictness
instance Lowered SourceLazy where lowered = SourceLazy
instance Lowered SourceStrict where lowered = SourceStrict
instance Lowered DecidedLazy where lowered = DecidedLazy
instance Lowered DecidedStrict where lowered = DecidedStrict
instance Lowered DecidedUnpack where lowered = DecidedUnpack

-- * Instances by way of the representation

newtype Generically a = Generically a

instance (Generic a, Semigroup (Rep a ())) => Semigroup (Generically a) where
  Generically x <> Generically y = Generically (to @a @() (from x <> from y))

instance (Generic a, Monoid (Rep a ())) => Monoid (Generically a) where
  mempty = Generically (to @a @() mempty)

type Generically1 :: forall k. (k -> Type) -> k -> Type
newtype Generically1 f a where
  Generically1 :: forall {k} (f :: k -> Type) a. f a -> Generically1 f a

represented :: Generic1 f => Generically1 f a -> Rep1 f a
represented (Generically1 x) = from1 x

instance (Generic1 f, Eq (Rep1 f a)) => Eq (Generically1 f a) where
  x == y = represented x == represented y

instance (Generic1 f, Ord (Rep1 f a)) => Ord (Generically1 f a) where
  compare x y = compare (represented x) (represented y)

instance (Generic1 f, Functor (Rep1 f)) => Functor (Generically1 f) where
  fmap f = Generically1 . to1 . fmap f . represented

instance (Generic1 f, Applicative (Rep1 f)) => Applicative (Generically1 f) where
  pure = Generically1 . to1 . pure
  liftA2 f x y = Generically1 (to1 (liftA2 f (represented x) (represented y)))

instance (Generic1 f, Alternative (Rep1 f)) => Alternative (Generically1 f) where
  empty = Generically1 (to1 empty)
  x <|> y = Generically1 (to1 (represented x <|> represented y))
