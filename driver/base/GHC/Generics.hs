{-# LANGUAGE MagicHash #-}

-- | Any data type as sums and products of its fields, so that a function is written once for all of them.
module GHC.Generics
  ( Generic (..), Generic1 (..), Generically (..), Generically1 (..),
    V1, U1 (..), Par1 (..), Rec1 (..), K1 (..), M1 (..), (:+:) (..), (:*:) (..), (:.:) (..),
    URec (..), UAddr, UChar, UDouble, UFloat, UInt, UWord,
    Rec0, R, D1, C1, S1, D, C, S,
    Datatype (..), Constructor (..), Selector (..), Meta (..),
    Fixity (..), FixityI (..), Associativity (..), prec,
    SourceUnpackedness (..), SourceStrictness (..), DecidedStrictness (..),
  )
where

import Control.Applicative (WrappedArrow (..), WrappedMonad (..), ZipList (..))
import Control.Applicative.Backwards (Backwards (..))
import Control.Applicative.Lift (Lift (..))
import Control.Arrow (Kleisli (..))
import Control.Monad.Fix (MonadFix (..))
import Control.Monad.Trans.Accum (AccumT (..))
import Control.Monad.Trans.Cont (ContT (..))
import Control.Monad.Trans.Except (ExceptT (..))
import Control.Monad.Trans.Identity (IdentityT (..))
import Control.Monad.Trans.Maybe (MaybeT (..))
import qualified Control.Monad.Trans.RWS.Lazy as Lazy
import qualified Control.Monad.Trans.RWS.Strict as Strict
import Control.Monad.Trans.Reader (ReaderT (..))
import Control.Monad.Trans.Select (SelectT (..))
import qualified Control.Monad.Trans.State.Lazy as Lazy
import qualified Control.Monad.Trans.State.Strict as Strict
import qualified Control.Monad.Trans.Writer.Lazy as Lazy
import qualified Control.Monad.Trans.Writer.Strict as Strict
import Data.Complex (Complex (..))
import Data.Functor.Compose (Compose (..))
import Data.Functor.Const (Const (..))
import Data.Functor.Constant (Constant (..))
import Data.Functor.Identity (Identity (..))
import qualified Data.Functor.Product as Functor
import Data.Functor.Reverse (Reverse (..))
import qualified Data.Functor.Sum as Functor
import Data.Monoid
import Data.Ord (Down (..))
import Data.Proxy (Proxy (..))
import qualified Data.Semigroup as Semigroup
import Data.Tuple (Solo (..))
import Data.Version (Version (..))
import Data.Void (Void)
import GHC.Fingerprint (Fingerprint (..))
import Skolem.Generics
import Skolem.Generics.Lifted ()
import Skolem.Kernel (ExitCode (..), GeneralCategory (..), NonEmpty (..), SrcLoc (..))

instance MonadFix Par1 where
  mfix f = let result = f (unPar1 result) in result

instance MonadFix f => MonadFix (Rec1 f) where
  mfix f = Rec1 (mfix (unRec1 . f))

instance MonadFix f => MonadFix (M1 i c f) where
  mfix f = M1 (mfix (unM1 . f))

instance (MonadFix f, MonadFix g) => MonadFix (f :*: g) where
  mfix f = mfix (leftFactor . f) :*: mfix (rightFactor . f)

deriving instance Generic ()
deriving instance Generic Bool
deriving instance Generic Ordering
deriving instance Generic Void
deriving instance Generic All
deriving instance Generic Any
deriving instance Generic ExitCode
deriving instance Generic GeneralCategory
deriving instance Generic SrcLoc
deriving instance Generic (Endo a)

deriving instance Generic [a]
deriving instance Generic1 []
deriving instance Generic (Maybe a)
deriving instance Generic1 Maybe
deriving instance Generic (Either e a)
deriving instance Generic1 (Either e)
deriving instance Generic (NonEmpty a)
deriving instance Generic1 NonEmpty
deriving instance Generic (Solo a)
deriving instance Generic1 Solo
deriving instance Generic (Proxy a)
deriving instance Generic1 Proxy
deriving instance Generic (Down a)
deriving instance Generic1 Down
deriving instance Generic (Identity a)
deriving instance Generic1 Identity
deriving instance Generic (Const c a)
deriving instance Generic1 (Const c)
deriving instance Generic (Complex a)
deriving instance Generic1 Complex
deriving instance Generic (ZipList a)
deriving instance Generic1 ZipList
deriving instance Generic (WrappedMonad m a)
deriving instance Generic1 (WrappedMonad m)
deriving instance Generic (WrappedArrow p b a)
deriving instance Generic1 (WrappedArrow p b)
deriving instance Generic (Dual a)
deriving instance Generic1 Dual
deriving instance Generic (Sum a)
deriving instance Generic1 Sum
deriving instance Generic (Product a)
deriving instance Generic1 Product
deriving instance Generic (First a)
deriving instance Generic1 First
deriving instance Generic (Last a)
deriving instance Generic1 Last
deriving instance Generic (Alt f a)
deriving instance Generic1 (Alt f)
deriving instance Generic (Ap f a)
deriving instance Generic1 (Ap f)
deriving instance Generic (Semigroup.Min a)
deriving instance Generic1 Semigroup.Min
deriving instance Generic (Semigroup.Max a)
deriving instance Generic1 Semigroup.Max
deriving instance Generic (Semigroup.First a)
deriving instance Generic1 Semigroup.First
deriving instance Generic (Semigroup.Last a)
deriving instance Generic1 Semigroup.Last
deriving instance Generic (Semigroup.WrappedMonoid a)
deriving instance Generic1 Semigroup.WrappedMonoid
deriving instance Generic (Semigroup.Arg k a)
deriving instance Generic1 (Semigroup.Arg k)
deriving instance Generic (Kleisli m b a)
deriving instance Generic1 (Kleisli m b)

deriving instance Generic (a, b)
deriving instance Generic1 ((,) a)
deriving instance Generic (a, b, c)
deriving instance Generic1 ((,,) a b)
deriving instance Generic (a, b, c, d)
deriving instance Generic1 ((,,,) a b c)
deriving instance Generic (a, b, c, d, e)
deriving instance Generic1 ((,,,,) a b c d)
deriving instance Generic (a, b, c, d, e, f)
deriving instance Generic1 ((,,,,,) a b c d e)
deriving instance Generic (a, b, c, d, e, f, g)
deriving instance Generic1 ((,,,,,,) a b c d e f)
deriving instance Generic (a, b, c, d, e, f, g, h)
deriving instance Generic1 ((,,,,,,,) a b c d e f g)
deriving instance Generic (a, b, c, d, e, f, g, h, i)
deriving instance Generic1 ((,,,,,,,,) a b c d e f g h)
deriving instance Generic (a, b, c, d, e, f, g, h, i, j)
deriving instance Generic1 ((,,,,,,,,,) a b c d e f g h i)
deriving instance Generic (a, b, c, d, e, f, g, h, i, j, k)
deriving instance Generic1 ((,,,,,,,,,,) a b c d e f g h i j)
deriving instance Generic (a, b, c, d, e, f, g, h, i, j, k, l)
deriving instance Generic1 ((,,,,,,,,,,,) a b c d e f g h i j k)
deriving instance Generic (a, b, c, d, e, f, g, h, i, j, k, l, m)
deriving instance Generic1 ((,,,,,,,,,,,,) a b c d e f g h i j k l)
deriving instance Generic (a, b, c, d, e, f, g, h, i, j, k, l, m, n)
deriving instance Generic1 ((,,,,,,,,,,,,,) a b c d e f g h i j k l m)
deriving instance Generic (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o)
deriving instance Generic1 ((,,,,,,,,,,,,,,) a b c d e f g h i j k l m n)

deriving instance Generic Version
deriving instance Generic Fingerprint
deriving instance Generic (Functor.Sum f g a)
deriving instance Generic1 (Functor.Sum f g)
deriving instance Generic (Functor.Product f g a)
deriving instance Generic1 (Functor.Product f g)
deriving instance Generic (Compose f g a)
deriving instance Functor f => Generic1 (Compose f g)

deriving instance Generic (Backwards f a)
deriving instance Generic1 (Backwards f)
deriving instance Generic (Lift f a)
deriving instance Generic1 (Lift f)
deriving instance Generic (Constant c a)
deriving instance Generic1 (Constant c)
deriving instance Generic (Reverse f a)
deriving instance Generic1 (Reverse f)
deriving instance Generic (IdentityT f a)
deriving instance Generic1 (IdentityT f)
deriving instance Generic (ExceptT e m a)
deriving instance Functor m => Generic1 (ExceptT e m)
deriving instance Generic (MaybeT m a)
deriving instance Functor m => Generic1 (MaybeT m)
deriving instance Generic (ReaderT r m a)
deriving instance Generic1 (ReaderT r m)
deriving instance Generic (AccumT w m a)
deriving instance Generic (ContT r m a)
deriving instance Generic (SelectT r m a)
deriving instance Generic (Lazy.RWST r w s m a)
deriving instance Generic (Strict.RWST r w s m a)
deriving instance Generic (Lazy.StateT s m a)
deriving instance Generic (Strict.StateT s m a)
deriving instance Generic (Lazy.WriterT w m a)
deriving instance Generic (Strict.WriterT w m a)
