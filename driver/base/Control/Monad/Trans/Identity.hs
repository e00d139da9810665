{-# LANGUAGE DerivingStrategies #-}

-- | The transformer that adds nothing.
module Control.Monad.Trans.Identity (IdentityT (..), mapIdentityT, liftCatch, liftCallCC) where

import Control.Monad.Fix (MonadFix)
import Control.Monad.IO.Class
import Control.Monad.Signatures
import Control.Monad.Trans.Class
import Control.Monad.Zip (MonadZip)
import Data.Foldable1 (Foldable1)
import Data.Functor.Classes
import Data.Functor.Contravariant (Contravariant)
import Skolem.Kernel (Alternative, MonadPlus)

newtype IdentityT f a = IdentityT {runIdentityT :: f a}
  deriving newtype (Functor, Contravariant, Foldable, Foldable1, Eq1, Ord1, Applicative, Alternative)
  deriving newtype (Monad, MonadFail, MonadPlus, MonadFix, MonadZip, MonadIO)
  deriving stock (Traversable)

mapIdentityT :: (m a -> n b) -> IdentityT m a -> IdentityT n b
mapIdentityT f (IdentityT action) = IdentityT (f action)

liftCallCC :: CallCC m a b -> CallCC (IdentityT m) a b
liftCallCC capture body = IdentityT (capture (\escape -> runIdentityT (body (IdentityT . escape))))

liftCatch :: Catch e m a -> Catch e (IdentityT m) a
liftCatch recover (IdentityT action) handler = IdentityT (recover action (runIdentityT . handler))

instance (Eq1 f, Eq a) => Eq (IdentityT f a) where (==) = eq1
instance (Ord1 f, Ord a) => Ord (IdentityT f a) where compare = compare1
instance (Show1 f, Show a) => Show (IdentityT f a) where showsPrec = showsPrec1
instance (Read1 f, Read a) => Read (IdentityT f a) where readsPrec = readsPrec1

instance Show1 f => Show1 (IdentityT f) where
  liftShowsPrec one list context (IdentityT x) = showsUnaryWith (liftShowsPrec one list) "IdentityT" context x

instance Read1 f => Read1 (IdentityT f) where
  liftReadPrec one list = readData (readUnaryWith (liftReadPrec one list) "IdentityT" IdentityT)

instance MonadTrans IdentityT where
  lift = IdentityT
