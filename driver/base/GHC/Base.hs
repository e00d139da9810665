{-# LANGUAGE DataKinds, MagicHash, NoImplicitPrelude #-}

-- | The basic classes and functions, with the unlifted types and their operations.
module GHC.Base (module GHC.Base, module Exported) where

import Control.Applicative as Exported (Alternative (..), Applicative (..), liftA, liftA3, (<**>))
import Control.Exception as Exported (assert)
import Control.Monad as Exported (MonadPlus (..), ap, join, liftM, liftM2, liftM3, liftM4, liftM5, when, (=<<))
import Data.Char as Exported (ord)
import Data.List.NonEmpty as Exported (NonEmpty (..))
import Data.Semigroup as Exported (Semigroup (..))
import Data.Void as Exported (Void, absurd, vacuous)
import GHC.Classes as Exported
import GHC.Prim as Exported
import GHC.Types as Exported
import Prelude as Exported
  ( Eq (..), Functor (..), Maybe (..), Monad (..), Monoid (..), Ord (..), String, asTypeOf, const, error,
    errorWithoutStackTrace, flip, id, map, not, otherwise, undefined, until, ($), ($!), (&&), (++), (.), (||),
  )
import qualified Prelude
import Skolem.Hints as Exported
import Skolem.Kernel as Exported (IP (..), eqString)
import Skolem.Literals as Exported (WithDict (..))
import Skolem.Unlifted.State as Exported (runRW#, sameMutVar#, unIO)
import Skolem.Unlifted.Tags as Exported (DataToTag (..))

getTag :: forall {levity :: Levity} (a :: TYPE (BoxedRep levity)). DataToTag a => a -> Int#
getTag = dataToTag#

foldr :: (a -> b -> b) -> b -> [a] -> b
foldr = Prelude.foldr

mapM :: Monad m => (a -> m b) -> [a] -> m [b]
mapM = Prelude.mapM

sequence :: Monad m => [m a] -> m [a]
sequence = Prelude.sequence

returnIO :: a -> IO a
returnIO = return

bindIO :: IO a -> (a -> IO b) -> IO b
bindIO = (>>=)

thenIO :: IO a -> IO b -> IO b
thenIO = (>>)

failIO :: String -> IO a
failIO = Prelude.fail

unsafeChr :: Int -> Char
unsafeChr = Prelude.toEnum

minInt, maxInt :: Int
minInt = Prelude.minBound
maxInt = Prelude.maxBound

quotInt, remInt, divInt, modInt :: Int -> Int -> Int
quotInt = Prelude.quot
remInt = Prelude.rem
divInt = Prelude.div
modInt = Prelude.mod

divInt#, modInt# :: Int# -> Int# -> Int#
divInt# x y = case divInt (I# x) (I# y) of I# n -> n
modInt# x y = case modInt (I# x) (I# y) of I# n -> n
