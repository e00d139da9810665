{-# LANGUAGE DefaultSignatures, GADTs, NoMonoLocalBinds, QuantifiedConstraints #-}

-- | The classes of "Control.DeepSeq", with their instances and what their generic defaults use.
module Skolem.DeepSeq where

import Control.Applicative (ZipList (..))
import Control.Concurrent.MVar (MVar)
import Control.Exception (MaskingState)
import Data.Array (Array, bounds)
import Data.Array.Byte (ByteArray, MutableByteArray)
import Data.Complex (Complex (..))
import Data.Fixed (Fixed)
import Data.Functor.Compose (Compose (..))
import Data.Functor.Const (Const (..))
import Data.Functor.Identity (Identity)
import qualified Data.Functor.Product as Functor
import qualified Data.Functor.Sum as Functor
import Data.Int (Int16, Int32, Int64, Int8)
import qualified Data.Monoid as Monoid
import Data.Ord (Down)
import Data.Proxy (Proxy)
import Data.Ratio (Ratio, denominator, numerator)
import Data.STRef (STRef)
import Data.Semigroup
import Data.Tuple (Solo)
import Data.Type.Equality ((:~:), (:~~:))
import Data.Unique (Unique)
import Data.Version (Version (..))
import Data.Void (Void)
import Data.Word (Word16, Word32, Word64, Word8)
import Foreign.C.Types
import Foreign.Ptr (FunPtr, Ptr)
import GHC.Fingerprint (Fingerprint)
import Numeric.Natural (Natural)
import Skolem.Generics
import Skolem.Kernel (CallStack, ExitCode (..), IORef, NonEmpty, SrcLoc (..), getCallStack)
import System.Mem.StableName (StableName)
import Type.Reflection (Module, SomeTypeRep, TyCon, TypeRep, rnfModule, rnfSomeTypeRep, rnfTyCon, rnfTypeRep)

infixr 0 $!!, `deepseq`
infixl 4 <$!!>

class NFData a where
  rnf :: a -> ()
  default rnf :: (Generic a, Reducible (Rep a)) => a -> ()
  rnf x = reduceFields (from x)

class (forall a. NFData a => NFData (f a)) => NFData1 f where
  liftRnf :: (a -> ()) -> f a -> ()
  default liftRnf :: (Generic1 f, Reducible1 (Rep1 f)) => (a -> ()) -> f a -> ()
  liftRnf reduce x = reduceFieldsWith reduce (from1 x)

class (forall a. NFData a => NFData1 (p a)) => NFData2 p where
  liftRnf2 :: (a -> ()) -> (b -> ()) -> p a b -> ()

rnf1 :: (NFData1 f, NFData a) => f a -> ()
rnf1 = liftRnf rnf

rnf2 :: (NFData2 p, NFData a, NFData b) => p a b -> ()
rnf2 = liftRnf2 rnf rnf

rwhnf :: a -> ()
rwhnf !_ = ()

deepseq :: NFData a => a -> b -> b
deepseq x y = case rnf x of () -> y

force :: NFData a => a -> a
force x = deepseq x x

($!!) :: NFData a => (a -> b) -> a -> b
f $!! x = deepseq x (f x)

(<$!!>) :: (Monad m, NFData b) => (a -> b) -> m a -> m b
f <$!!> action = action >>= \x -> return $!! f x

-- * Generic representations

class Reducible f where
  reduceFields :: f p -> ()

instance Reducible V1 where reduceFields = rwhnf
instance Reducible U1 where reduceFields = rwhnf
instance Reducible (URec a) where reduceFields = rwhnf
instance NFData c => Reducible (K1 i c) where reduceFields = rnf . unK1
instance Reducible f => Reducible (M1 i c f) where reduceFields = reduceFields . unM1

instance (Reducible f, Reducible g) => Reducible (f :*: g) where
  reduceFields (x :*: y) = reduceFields x `seq` reduceFields y

instance (Reducible f, Reducible g) => Reducible (f :+: g) where
  reduceFields (L1 x) = reduceFields x
  reduceFields (R1 y) = reduceFields y

class Reducible1 f where
  reduceFieldsWith :: (p -> ()) -> f p -> ()

instance Reducible1 V1 where reduceFieldsWith _ = rwhnf
instance Reducible1 U1 where reduceFieldsWith _ = rwhnf
instance Reducible1 (URec a) where reduceFieldsWith _ = rwhnf
instance Reducible1 Par1 where reduceFieldsWith reduce = reduce . unPar1
instance NFData c => Reducible1 (K1 i c) where reduceFieldsWith _ = rnf . unK1
instance NFData1 f => Reducible1 (Rec1 f) where reduceFieldsWith reduce = liftRnf reduce . unRec1
instance Reducible1 f => Reducible1 (M1 i c f) where reduceFieldsWith reduce = reduceFieldsWith reduce . unM1

instance (Reducible1 f, Reducible1 g) => Reducible1 (f :*: g) where
  reduceFieldsWith reduce (x :*: y) = reduceFieldsWith reduce x `seq` reduceFieldsWith reduce y

instance (Reducible1 f, Reducible1 g) => Reducible1 (f :+: g) where
  reduceFieldsWith reduce (L1 x) = reduceFieldsWith reduce x
  reduceFieldsWith reduce (R1 y) = reduceFieldsWith reduce y

instance (NFData1 f, Reducible1 g) => Reducible1 (f :.: g) where
  reduceFieldsWith reduce = liftRnf (reduceFieldsWith reduce) . unComp1

-- * Types with nothing inside to evaluate

instance NFData Bool where rnf = rwhnf
instance NFData Char where rnf = rwhnf
instance NFData Ordering where rnf = rwhnf
instance NFData () where rnf = rwhnf
instance NFData Void where rnf = rwhnf
instance NFData Int where rnf = rwhnf
instance NFData Int8 where rnf = rwhnf
instance NFData Int16 where rnf = rwhnf
instance NFData Int32 where rnf = rwhnf
instance NFData Int64 where rnf = rwhnf
instance NFData Integer where rnf = rwhnf
instance NFData Natural where rnf = rwhnf
instance NFData Word where rnf = rwhnf
instance NFData Word8 where rnf = rwhnf
instance NFData Word16 where rnf = rwhnf
instance NFData Word32 where rnf = rwhnf
instance NFData Word64 where rnf = rwhnf
instance NFData Float where rnf = rwhnf
instance NFData Double where rnf = rwhnf
instance NFData All where rnf = rwhnf
instance NFData Any where rnf = rwhnf
instance NFData Unique where rnf = rwhnf
instance NFData Fingerprint where rnf = rwhnf
instance NFData MaskingState where rnf = rwhnf
instance NFData ByteArray where rnf = rwhnf
instance NFData (MutableByteArray s) where rnf = rwhnf
instance NFData (Fixed a) where rnf = rwhnf
instance NFData (MVar a) where rnf = rwhnf
instance NFData CChar where rnf = rwhnf
instance NFData CSChar where rnf = rwhnf
instance NFData CUChar where rnf = rwhnf
instance NFData CShort where rnf = rwhnf
instance NFData CUShort where rnf = rwhnf
instance NFData CInt where rnf = rwhnf
instance NFData CUInt where rnf = rwhnf
instance NFData CLong where rnf = rwhnf
instance NFData CULong where rnf = rwhnf
instance NFData CLLong where rnf = rwhnf
instance NFData CULLong where rnf = rwhnf
instance NFData CBool where rnf = rwhnf
instance NFData CPtrdiff where rnf = rwhnf
instance NFData CSize where rnf = rwhnf
instance NFData CWchar where rnf = rwhnf
instance NFData CSigAtomic where rnf = rwhnf
instance NFData CIntPtr where rnf = rwhnf
instance NFData CUIntPtr where rnf = rwhnf
instance NFData CIntMax where rnf = rwhnf
instance NFData CUIntMax where rnf = rwhnf
instance NFData CClock where rnf = rwhnf
instance NFData CTime where rnf = rwhnf
instance NFData CUSeconds where rnf = rwhnf
instance NFData CSUSeconds where rnf = rwhnf
instance NFData CFloat where rnf = rwhnf
instance NFData CDouble where rnf = rwhnf
instance NFData CFile where rnf = rwhnf
instance NFData CFpos where rnf = rwhnf
instance NFData CJmpBuf where rnf = rwhnf
instance NFData (Ptr a) where rnf = rwhnf
instance NFData (FunPtr a) where rnf = rwhnf
instance NFData (StableName a) where rnf = rwhnf
instance NFData (a -> b) where rnf = rwhnf
instance NFData (Proxy a) where rnf = rwhnf
instance NFData (IORef a) where rnf = rwhnf
instance NFData (STRef s a) where rnf = rwhnf
instance NFData (a :~: b) where rnf = rwhnf
instance NFData (a :~~: b) where rnf = rwhnf

instance NFData1 Proxy where liftRnf _ = rwhnf
instance NFData1 Fixed where liftRnf _ = rwhnf
instance NFData1 MVar where liftRnf _ = rwhnf
instance NFData1 Ptr where liftRnf _ = rwhnf
instance NFData1 FunPtr where liftRnf _ = rwhnf
instance NFData1 StableName where liftRnf _ = rwhnf
instance NFData1 IORef where liftRnf _ = rwhnf
instance NFData1 (STRef s) where liftRnf _ = rwhnf
instance NFData1 ((:~:) a) where liftRnf _ = rwhnf
instance NFData1 ((:~~:) a) where liftRnf _ = rwhnf

instance NFData2 STRef where liftRnf2 _ _ = rwhnf
instance NFData2 (:~:) where liftRnf2 _ _ = rwhnf
instance NFData2 (:~~:) where liftRnf2 _ _ = rwhnf

-- * Containers whose elements are all that they hold

eachElement :: Foldable f => (a -> ()) -> f a -> ()
eachElement reduce = foldr (\x rest -> reduce x `seq` rest) ()

instance NFData1 [] where
  liftRnf _ [] = ()
  liftRnf reduce (x : xs) = reduce x `seq` liftRnf reduce xs

instance NFData1 Maybe where liftRnf = eachElement
instance NFData1 NonEmpty where liftRnf = eachElement
instance NFData1 ZipList where liftRnf = eachElement
instance NFData1 Solo where liftRnf = eachElement
instance NFData1 Identity where liftRnf = eachElement
instance NFData1 Down where liftRnf = eachElement
instance NFData1 Dual where liftRnf = eachElement
instance NFData1 Sum where liftRnf = eachElement
instance NFData1 Product where liftRnf = eachElement
instance NFData1 Min where liftRnf = eachElement
instance NFData1 Max where liftRnf = eachElement
instance NFData1 First where liftRnf = eachElement
instance NFData1 Last where liftRnf = eachElement
instance NFData1 Monoid.First where liftRnf = eachElement
instance NFData1 Monoid.Last where liftRnf = eachElement
instance NFData1 WrappedMonoid where liftRnf reduce = reduce . unwrapMonoid

instance NFData a => NFData [a] where rnf = rnf1
instance NFData a => NFData (Maybe a) where rnf = rnf1
instance NFData a => NFData (NonEmpty a) where rnf = rnf1
instance NFData a => NFData (ZipList a) where rnf = rnf1
instance NFData a => NFData (Solo a) where rnf = rnf1
instance NFData a => NFData (Identity a) where rnf = rnf1
instance NFData a => NFData (Down a) where rnf = rnf1
instance NFData a => NFData (Dual a) where rnf = rnf1
instance NFData a => NFData (Sum a) where rnf = rnf1
instance NFData a => NFData (Product a) where rnf = rnf1
instance NFData a => NFData (Min a) where rnf = rnf1
instance NFData a => NFData (Max a) where rnf = rnf1
instance NFData a => NFData (First a) where rnf = rnf1
instance NFData a => NFData (Last a) where rnf = rnf1
instance NFData a => NFData (Monoid.First a) where rnf = rnf1
instance NFData a => NFData (Monoid.Last a) where rnf = rnf1
instance NFData a => NFData (WrappedMonoid a) where rnf = rnf1
instance NFData a => NFData (Ratio a) where rnf = rnf1

-- * Other types

instance NFData1 Ratio where
  liftRnf reduce ratio = reduce (numerator ratio) `seq` reduce (denominator ratio)

instance NFData a => NFData (Complex a) where
  rnf (x :+ y) = x `deepseq` rnf y

instance NFData2 Either where
  liftRnf2 = either

instance NFData2 Arg where
  liftRnf2 left right (Arg x y) = left x `seq` right y

instance NFData2 Array where
  liftRnf2 index element table = liftRnf2 index index (bounds table) `seq` eachElement element table

instance NFData2 Const where
  liftRnf2 reduce _ = reduce . getConst

instance NFData a => NFData1 (Either a) where liftRnf = liftRnf2 rnf
instance NFData a => NFData1 (Arg a) where liftRnf = liftRnf2 rnf
instance NFData a => NFData1 (Array a) where liftRnf = liftRnf2 rnf
instance NFData a => NFData1 (Const a) where liftRnf = liftRnf2 rnf

instance (NFData a, NFData b) => NFData (Either a b) where rnf = rnf2
instance (NFData a, NFData b) => NFData (Arg a b) where rnf = rnf2
instance (NFData a, NFData b) => NFData (Array a b) where rnf = rnf2
instance NFData a => NFData (Const a b) where rnf = rnf . getConst

instance (NFData1 f, NFData1 g) => NFData1 (Compose f g) where
  liftRnf reduce = liftRnf (liftRnf reduce) . getCompose

instance NFData (f (g a)) => NFData (Compose f g a) where
  rnf = rnf . getCompose

instance (NFData1 f, NFData1 g) => NFData1 (Functor.Product f g) where
  liftRnf reduce (Functor.Pair x y) = liftRnf reduce x `seq` liftRnf reduce y

instance (NFData (f a), NFData (g a)) => NFData (Functor.Product f g a) where
  rnf (Functor.Pair x y) = x `deepseq` rnf y

instance (NFData1 f, NFData1 g) => NFData1 (Functor.Sum f g) where
  liftRnf reduce (Functor.InL x) = liftRnf reduce x
  liftRnf reduce (Functor.InR y) = liftRnf reduce y

instance (NFData (f a), NFData (g a)) => NFData (Functor.Sum f g a) where
  rnf (Functor.InL x) = rnf x
  rnf (Functor.InR y) = rnf y

instance NFData ExitCode where
  rnf ExitSuccess = ()
  rnf (ExitFailure code) = rnf code

instance NFData SrcLoc where
  rnf (SrcLoc package home file line column endLine endColumn) = rnf ([package, home, file], [line, column, endLine, endColumn])

instance NFData Version where rnf (Version branch tags) = rnf (branch, tags)
instance NFData Module where rnf = rnfModule
instance NFData CallStack where rnf = rnf . getCallStack
instance NFData TyCon where rnf = rnfTyCon
instance NFData (TypeRep a) where rnf = rnfTypeRep
instance NFData SomeTypeRep where rnf = rnfSomeTypeRep

-- * Tuples

instance NFData2 (,) where
  liftRnf2 left right (x, y) = left x `seq` right y

instance NFData a => NFData1 ((,) a) where
  liftRnf = liftRnf2 rnf

instance (NFData a, NFData b) => NFData (a, b) where
  rnf = rnf2

instance NFData a => NFData2 ((,,) a) where
  liftRnf2 left right (a, x, y) = a `deepseq` left x `seq` right y

instance (NFData a, NFData b) => NFData1 ((,,) a b) where
  liftRnf = liftRnf2 rnf

instance (NFData a, NFData b, NFData c) => NFData (a, b, c) where
  rnf = rnf2

instance (NFData a, NFData b) => NFData2 ((,,,) a b) where
  liftRnf2 left right (a, b, x, y) = a `deepseq` b `deepseq` left x `seq` right y

instance (NFData a, NFData b, NFData c) => NFData1 ((,,,) a b c) where
  liftRnf = liftRnf2 rnf

instance (NFData a, NFData b, NFData c, NFData d) => NFData (a, b, c, d) where
  rnf = rnf2

instance (NFData a, NFData b, NFData c) => NFData2 ((,,,,) a b c) where
  liftRnf2 left right (a, b, c, x, y) = a `deepseq` b `deepseq` c `deepseq` left x `seq` right y

instance (NFData a, NFData b, NFData c, NFData d) => NFData1 ((,,,,) a b c d) where
  liftRnf = liftRnf2 rnf

instance (NFData a, NFData b, NFData c, NFData d, NFData e) => NFData (a, b, c, d, e) where
  rnf = rnf2

instance (NFData a, NFData b, NFData c, NFData d) => NFData2 ((,,,,,) a b c d) where
  liftRnf2 left right (a, b, c, d, x, y) = a `deepseq` b `deepseq` c `deepseq` d `deepseq` left x `seq` right y

instance (NFData a, NFData b, NFData c, NFData d, NFData e) => NFData1 ((,,,,,) a b c d e) where
  liftRnf = liftRnf2 rnf

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f) => NFData (a, b, c, d, e, f) where
  rnf = rnf2

instance (NFData a, NFData b, NFData c, NFData d, NFData e) => NFData2 ((,,,,,,) a b c d e) where
  liftRnf2 left right (a, b, c, d, e, x, y) =
    a `deepseq` b `deepseq` c `deepseq` d `deepseq` e `deepseq` left x `seq` right y

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f) => NFData1 ((,,,,,,) a b c d e f) where
  liftRnf = liftRnf2 rnf

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g) => NFData (a, b, c, d, e, f, g) where
  rnf = rnf2

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f) => NFData2 ((,,,,,,,) a b c d e f) where
  liftRnf2 left right (a, b, c, d, e, f, x, y) =
    a `deepseq` b `deepseq` c `deepseq` d `deepseq` e `deepseq` f `deepseq` left x `seq` right y

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g) => NFData1 ((,,,,,,,) a b c d e f g) where
  liftRnf = liftRnf2 rnf

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g, NFData h) =>
  NFData (a, b, c, d, e, f, g, h) where
  rnf = rnf2

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g) => NFData2 ((,,,,,,,,) a b c d e f g) where
  liftRnf2 left right (a, b, c, d, e, f, g, x, y) =
    a `deepseq` b `deepseq` c `deepseq` d `deepseq` e `deepseq` f `deepseq` g `deepseq` left x `seq` right y

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g, NFData h) =>
  NFData1 ((,,,,,,,,) a b c d e f g h) where
  liftRnf = liftRnf2 rnf

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g, NFData h, NFData i) =>
  NFData (a, b, c, d, e, f, g, h, i) where
  rnf = rnf2
