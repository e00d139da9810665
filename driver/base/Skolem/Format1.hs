{-# LANGUAGE AllowAmbiguousTypes, GADTs, NoImplicitPrelude, PatternSynonyms, ViewPatterns #-}

-- | What has changed its type since Core's format 1, at the type that it had then. In a file of that
-- format, a name that this module exports means what it does here.
module Skolem.Format1
  ( error, errorWithoutStackTrace, undefined, throw, assert, ErrorCall (..),
    ($), ($!), (&), seq, coerce, unsafePerformIO,
    (:~~:) (..), eqTypeRep, decTypeRep, heqT, hdecT, withTypeable, pattern Fun,
    MonadTrans (..), Bifunctor (..),
  )
where

import qualified Control.Category as Category
import qualified Control.Monad.Trans.Class as Now
import Control.Monad.Trans.Reader (ReaderT)
import Control.Monad.Trans.State.Lazy (StateT)
import Control.Monad.Trans.Writer.Lazy (WriterT)
import Control.Exception (AssertionFailed (..))
import qualified Data.Bifunctor as Now
import Data.Functor.Const (Const)
import Data.Semigroup (Arg)
import Data.Type.Equality (TestEquality (..), (:~:) (..))
import Data.Void (Void)
import Skolem.Kernel hiding
  (ErrorCall (..), coerce, error, errorWithoutStackTrace, pattern ErrorCall, seq, throw, undefined, ($), ($!))
import qualified Skolem.Kernel as Now

error, errorWithoutStackTrace :: [Char] -> a
error message = Now.errorWithoutStackTrace message
errorWithoutStackTrace message = Now.errorWithoutStackTrace message

undefined :: a
undefined = error "Prelude.undefined"

throw :: forall a e. Exception e => e -> a
throw e = raiseException e

assert :: Bool -> a -> a
assert holds x = if holds then x else raiseException (AssertionFailed "Assertion failed")

newtype ErrorCall = ErrorCall String
  deriving (Eq, Ord)

instance Show ErrorCall where
  showsPrec _ (ErrorCall message) = showString message

-- It travels as today's, which is what the library raises.
instance Exception ErrorCall where
  toException (ErrorCall message) = toException (Now.ErrorCall message)
  fromException caught = fmap (\(Now.ErrorCall message) -> ErrorCall message) (fromException caught)

($), ($!) :: (a -> b) -> a -> b
($) f = f
($!) f !x = f x

seq :: a -> b -> b
seq !_ y = y

(&) :: a -> (a -> b) -> b
x & f = f x

coerce :: forall (a :: Type) (b :: Type). Coercible a b => a -> b
coerce = Now.coerce

unsafePerformIO :: Typeable a => IO a -> a
unsafePerformIO action = performIO action

infix 4 :~~:

data a :~~: b where
  HRefl :: a :~~: a

instance TestEquality ((:~~:) a) where
  testEquality HRefl HRefl = Just Refl

instance Category.Category (:~~:) where
  id = HRefl
  HRefl . HRefl = HRefl

instance Eq (a :~~: b) where
  HRefl == HRefl = True

instance Ord (a :~~: b) where
  compare HRefl HRefl = EQ

instance Show (a :~~: b) where
  show HRefl = "HRefl"

instance a ~ b => Read (a :~~: b) where
  readPrec = parens (HRefl <$ expectP (Ident "HRefl"))

instance a ~ b => Bounded (a :~~: b) where
  minBound = HRefl
  maxBound = HRefl

instance a ~ b => Enum (a :~~: b) where
  toEnum tag = if tag == 0 then HRefl else error "Data.Type.Equality.toEnum: bad argument"
  fromEnum HRefl = 0

eqTypeRep :: forall k (a :: k) (b :: k). TypeRep a -> TypeRep b -> Maybe (a :~~: b)
eqTypeRep x y = typeRepEqual x y Nothing (Just HRefl) :: Maybe (a :~~: b)

decTypeRep :: forall k (a :: k) (b :: k). TypeRep a -> TypeRep b -> Either (a :~~: b -> Void) (a :~~: b)
decTypeRep x y = maybe (Left (\HRefl -> error "decTypeRep: different types are equal")) Right (eqTypeRep x y)

heqT :: forall a b. (Typeable a, Typeable b) => Maybe (a :~~: b)
heqT = eqTypeRep typeRepOfClass typeRepOfClass

hdecT :: forall a b. (Typeable a, Typeable b) => Either (a :~~: b -> Void) (a :~~: b)
hdecT = decTypeRep typeRepOfClass typeRepOfClass

foreign import prim "withTypeable" withTypeable :: forall k (a :: k) r. TypeRep a -> (Typeable a => r) -> r

data Function t where
  Function :: forall t a b. t ~ (a -> b) => TypeRep a -> TypeRep b -> Function t

asFunction :: forall t. TypeRep t -> Maybe (Function t)
asFunction rep = typeRepFunction rep Nothing (\from to -> Just (Function from to)) :: Maybe (Function t)

pattern Fun :: forall fun. () => forall arg res. fun ~ (arg -> res) => TypeRep arg -> TypeRep res -> TypeRep fun
pattern Fun from to <- (asFunction -> Just (Function from to))
  where
    Fun from to = withTypeable from (withTypeable to typeRepOfClass)

-- These two classes had no superclass.

class MonadTrans (t :: (Type -> Type) -> Type -> Type) where
  lift :: Monad m => m a -> t m a

instance MonadTrans (StateT s) where
  lift = Now.lift

instance MonadTrans (ReaderT r) where
  lift = Now.lift

instance Monoid w => MonadTrans (WriterT w) where
  lift = Now.lift

class Bifunctor p where
  bimap :: (a -> b) -> (c -> d) -> p a c -> p b d
  first :: (a -> b) -> p a c -> p b c
  second :: (b -> c) -> p a b -> p a c

  bimap f g = first f . second g
  first f = bimap f id
  second = bimap id

instance Bifunctor (,) where
  bimap = Now.bimap

instance Bifunctor ((,,) x1) where
  bimap = Now.bimap

instance Bifunctor ((,,,) x1 x2) where
  bimap = Now.bimap

instance Bifunctor ((,,,,) x1 x2 x3) where
  bimap = Now.bimap

instance Bifunctor ((,,,,,) x1 x2 x3 x4) where
  bimap = Now.bimap

instance Bifunctor ((,,,,,,) x1 x2 x3 x4 x5) where
  bimap = Now.bimap

instance Bifunctor Either where
  bimap = Now.bimap

instance Bifunctor Const where
  bimap = Now.bimap

instance Bifunctor Arg where
  bimap = Now.bimap
