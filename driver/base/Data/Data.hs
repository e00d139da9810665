{-# LANGUAGE ExplicitNamespaces, GADTs, UndecidableInstances #-}

-- | Folding and building any value by its constructors, in the style of "Scrap Your Boilerplate".
module Data.Data
  ( module Data.Typeable,
    Data (..), fromConstr, fromConstrB, fromConstrM,
    DataType, DataRep (..), mkDataType, mkIntType, mkFloatType, mkCharType, mkNoRepType,
    dataTypeName, dataTypeRep, isAlgType, isNorepType, dataTypeConstrs, indexConstr, maxConstrIndex, repConstr,
    Constr, ConstrRep (..), ConIndex, Fixity (..), mkConstr, mkConstrTag, mkIntegralConstr, mkRealConstr, mkCharConstr,
    constrType, constrRep, constrFields, constrFixity, constrIndex, showConstr, readConstr,
    tyconUQname, tyconModule,
  )
where

import Control.Applicative (WrappedArrow (..), WrappedMonad (..), ZipList (..))
import Data.Array (Array, Ix, bounds, elems, listArray)
import Data.Array.Byte (ByteArray, MutableByteArray)
import Data.Coerce (Coercible)
import Data.Complex (Complex (..))
import Data.Fixed (Fixed (..))
import Data.Functor.Compose (Compose (..))
import Data.Functor.Const (Const (..))
import Data.Functor.Constant (Constant (..))
import Data.Functor.Identity (Identity (..))
import qualified Data.Functor.Product as Functor
import qualified Data.Functor.Sum as Functor
import Data.Int (Int16, Int32, Int64, Int8)
import Data.Kind (Type)
import Data.List.NonEmpty (NonEmpty (..))
import Data.Monoid
import Data.Ord (Down (..))
import Data.Ratio (Ratio, denominator, numerator, (%))
import qualified Data.Semigroup as Semigroup
import Data.Tuple (Solo (..))
import Data.Type.Coercion (Coercion (..))
import Data.Type.Equality (type (~~))
import Data.Typeable
import Data.Version (Version (..))
import Data.Void (Void)
import Data.Word (Word16, Word32, Word64, Word8)
import Foreign.Ptr (IntPtr (..), Ptr, WordPtr (..))
import GHC.Generics hiding (Fixity (..))
import qualified GHC.Generics as Generics
import Numeric.Natural (Natural)
import Skolem.Data

-- * Types whose values count as their constructors

notOfType :: Constr -> a
notOfType constructor = failure ("gunfold: " ++ show constructor ++ " is a constructor of another type")

integralConstr :: (Data a, Integral a, Show a) => a -> Constr
integralConstr x = mkIntegralConstr (dataTypeOf x) x

integralValue :: Num a => Constr -> a
integralValue constructor = case constrRep constructor of
  IntConstr x -> fromInteger x
  _ -> notOfType constructor

floatingValue :: Fractional a => Constr -> a
floatingValue constructor = case constrRep constructor of
  FloatConstr x -> fromRational x
  _ -> notOfType constructor

instance Data Char where
  dataTypeOf _ = mkCharType "Prelude.Char"
  toConstr x = mkCharConstr (dataTypeOf x) x
  gunfold _ start constructor = case constrRep constructor of
    CharConstr x -> start x
    _ -> notOfType constructor

instance Data Float where
  dataTypeOf _ = mkFloatType "Prelude.Float"
  toConstr x = mkRealConstr (dataTypeOf x) x
  gunfold _ start = start . floatingValue

instance Data Double where
  dataTypeOf _ = mkFloatType "Prelude.Double"
  toConstr x = mkRealConstr (dataTypeOf x) x
  gunfold _ start = start . floatingValue

instance Data Int where
  dataTypeOf _ = mkIntType "Prelude.Int"
  toConstr = integralConstr
  gunfold _ start = start . integralValue

instance Data Integer where
  dataTypeOf _ = mkIntType "Prelude.Integer"
  toConstr = integralConstr
  gunfold _ start = start . integralValue

instance Data Natural where
  dataTypeOf _ = mkIntType "Numeric.Natural.Natural"
  toConstr = integralConstr
  gunfold _ start = start . integralValue

instance Data Int8 where
  dataTypeOf _ = mkIntType "Data.Int.Int8"
  toConstr = integralConstr
  gunfold _ start = start . integralValue

instance Data Int16 where
  dataTypeOf _ = mkIntType "Data.Int.Int16"
  toConstr = integralConstr
  gunfold _ start = start . integralValue

instance Data Int32 where
  dataTypeOf _ = mkIntType "Data.Int.Int32"
  toConstr = integralConstr
  gunfold _ start = start . integralValue

instance Data Int64 where
  dataTypeOf _ = mkIntType "Data.Int.Int64"
  toConstr = integralConstr
  gunfold _ start = start . integralValue

instance Data Word where
  dataTypeOf _ = mkIntType "Data.Word.Word"
  toConstr = integralConstr
  gunfold _ start = start . integralValue

instance Data Word8 where
  dataTypeOf _ = mkIntType "Data.Word.Word8"
  toConstr = integralConstr
  gunfold _ start = start . integralValue

instance Data Word16 where
  dataTypeOf _ = mkIntType "Data.Word.Word16"
  toConstr = integralConstr
  gunfold _ start = start . integralValue

instance Data Word32 where
  dataTypeOf _ = mkIntType "Data.Word.Word32"
  toConstr = integralConstr
  gunfold _ start = start . integralValue

instance Data Word64 where
  dataTypeOf _ = mkIntType "Data.Word.Word64"
  toConstr = integralConstr
  gunfold _ start = start . integralValue

-- * Types that show other constructors than they have

listType :: DataType
listType = mkDataType "Prelude.[]" [mkConstrTag listType "[]" 1 [] Prefix, mkConstrTag listType "(:)" 2 [] Infix]

instance Data a => Data [a] where
  dataTypeOf _ = listType
  toConstr items = indexConstr listType (if null items then 1 else 2)
  gfoldl _ start [] = start []
  gfoldl step start (x : rest) = start (:) `step` x `step` rest
  gunfold step start constructor = case constrIndex constructor of
    1 -> start []
    2 -> step (step (start (:)))
    _ -> notOfType constructor
  dataCast1 f = gcast1 f

instance (Data a, Integral a) => Data (Ratio a) where
  dataTypeOf = derivedDataType "GHC.Real.Ratio" [(":%", [])]
  toConstr x = indexConstr (dataTypeOf x) 1
  gfoldl step start x = start (%) `step` numerator x `step` denominator x
  gunfold step start constructor = if constrIndex constructor == 1 then step (step (start (%))) else notOfType constructor

instance (Data i, Data e, Ix i) => Data (Array i e) where
  dataTypeOf _ = mkNoRepType "Data.Array.Array"
  toConstr = abstractConstr
  gfoldl step start array = start (listArray (bounds array)) `step` elems array
  gunfold _ _ = notOfType
  dataCast2 f = gcast2 f

-- * Types that show no constructor

abstractConstr :: Data a => a -> Constr
abstractConstr x = failure ("toConstr: " ++ dataTypeName (dataTypeOf x) ++ " is abstract")

instance Data a => Data (Ptr a) where
  dataTypeOf _ = mkNoRepType "GHC.Ptr.Ptr"
  toConstr = abstractConstr
  gunfold _ _ = notOfType
  dataCast1 f = gcast1 f

instance Data ByteArray where
  dataTypeOf _ = mkNoRepType "Data.Array.Byte.ByteArray"
  toConstr = abstractConstr
  gunfold _ _ = notOfType

instance Typeable s => Data (MutableByteArray s) where
  dataTypeOf _ = mkNoRepType "Data.Array.Byte.MutableByteArray"
  toConstr = abstractConstr
  gunfold _ _ = notOfType

-- * Derived instances

deriving instance Data ()
deriving instance Data Bool
deriving instance Data Ordering
deriving instance Data Void
deriving instance Data All
deriving instance Data Any
deriving instance Data Version
deriving instance Data IntPtr
deriving instance Data WordPtr
deriving instance Data Generics.Fixity
deriving instance Data Associativity
deriving instance Data SourceUnpackedness
deriving instance Data SourceStrictness
deriving instance Data DecidedStrictness

deriving instance Data a => Data (Maybe a)
deriving instance Data a => Data (NonEmpty a)
deriving instance Data a => Data (Solo a)
deriving instance Data a => Data (Proxy a)
deriving instance Data a => Data (Down a)
deriving instance Data a => Data (Identity a)
deriving instance Data a => Data (Complex a)
deriving instance Data a => Data (ZipList a)
deriving instance Data a => Data (Dual a)
deriving instance Data a => Data (Sum a)
deriving instance Data a => Data (Product a)
deriving instance Data a => Data (First a)
deriving instance Data a => Data (Last a)
deriving instance Data a => Data (Semigroup.Min a)
deriving instance Data a => Data (Semigroup.Max a)
deriving instance Data a => Data (Semigroup.First a)
deriving instance Data a => Data (Semigroup.Last a)
deriving instance Data a => Data (Semigroup.WrappedMonoid a)
deriving instance Data a => Data (V1 a)
deriving instance Data a => Data (U1 a)
deriving instance Data a => Data (Par1 a)

deriving instance (Data a, Data b) => Data (Either a b)
deriving instance (Data a, Data b) => Data (Semigroup.Arg a b)
deriving instance (Data a, Data b) => Data (a, b)
deriving instance (Data a, Data b, Data c) => Data (a, b, c)
deriving instance (Data a, Data b, Data c, Data d) => Data (a, b, c, d)
deriving instance (Data a, Data b, Data c, Data d, Data e) => Data (a, b, c, d, e)
deriving instance (Data a, Data b, Data c, Data d, Data e, Data f) => Data (a, b, c, d, e, f)
deriving instance (Data a, Data b, Data c, Data d, Data e, Data f, Data g) => Data (a, b, c, d, e, f, g)

deriving instance (Typeable k, Data a, Typeable (b :: k)) => Data (Const a b)
deriving instance (Typeable b, Typeable k, Data a) => Data (Constant a (b :: k))
deriving instance (Typeable k, Typeable a) => Data (Fixed (a :: k))
deriving instance (Typeable a, Typeable f, Typeable g, Typeable k, Data (f a), Data (g a)) => Data (Functor.Sum f g (a :: k))
deriving instance (Typeable a, Typeable f, Typeable g, Typeable k, Data (f a), Data (g a)) => Data (Functor.Product f g (a :: k))
deriving instance (Typeable a, Typeable f, Typeable g, Typeable j, Typeable k, Data (f (g a))) => Data (Compose f (g :: j -> k) a)
deriving instance (Data (f a), Data a, Typeable f) => Data (Alt f a)
deriving instance (Data (f a), Data a, Typeable f) => Data (Ap f a)
deriving instance (Typeable m, Typeable a, Data (m a)) => Data (WrappedMonad m a)
deriving instance (Typeable p, Typeable a, Typeable b, Data (p a b)) => Data (WrappedArrow p a b)
deriving instance (a ~ b, Data a) => Data (a :~: b)
deriving instance (Typeable i, Typeable j, Typeable a, Typeable b, (a :: i) ~~ (b :: j)) => Data (a :~~: b)
deriving instance (Coercible a b, Data a, Data b) => Data (Coercion a b)

deriving instance (Typeable i, Data p, Data c) => Data (K1 i c p)
deriving instance (Data (f p), Typeable f, Data p) => Data (Rec1 f p)
deriving instance (Data p, Data (f p), Typeable c, Typeable i, Typeable f) => Data (M1 i c f p)
deriving instance (Typeable f, Typeable g, Data p, Data (f p), Data (g p)) => Data ((f :+: g) p)
deriving instance (Typeable f, Typeable g, Data p, Data (f p), Data (g p)) => Data ((f :*: g) p)
deriving instance (Typeable (f :: Type -> Type), Typeable g, Data p, Data (f (g p))) => Data ((f :.: g) p)
