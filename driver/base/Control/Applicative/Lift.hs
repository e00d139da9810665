-- | An applicative functor in which the values without an effect can be told from the others.
module Control.Applicative.Lift (Lift (..), unLift, mapLift, elimLift, Errors, runErrors, failure, eitherToErrors) where

import Data.Foldable1 (Foldable1 (foldMap1))
import Data.Functor.Classes
import Data.Functor.Constant (Constant (..))
import Skolem.Kernel (Alternative (..))

data Lift f a = Pure a | Other (f a)
  deriving (Functor, Foldable, Traversable)

elimLift :: (a -> r) -> (f a -> r) -> Lift f a -> r
elimLift plain _ (Pure x) = plain x
elimLift _ other (Other action) = other action

unLift :: Applicative f => Lift f a -> f a
unLift = elimLift pure id

mapLift :: (f a -> g a) -> Lift f a -> Lift g a
mapLift f = elimLift Pure (Other . f)

-- | Collects all errors, where 'Either' stops at the first.
type Errors e = Lift (Constant e)

runErrors :: Errors e a -> Either e a
runErrors = elimLift Right (Left . getConstant)

failure :: e -> Errors e a
failure = Other . Constant

eitherToErrors :: Either e a -> Errors e a
eitherToErrors = either failure Pure

asEither :: Lift f a -> Either a (f a)
asEither = elimLift Left Right

instance Applicative f => Applicative (Lift f) where
  pure = Pure
  Pure f <*> right = fmap f right
  Other left <*> right = Other (left <*> unLift right)

instance Alternative f => Alternative (Lift f) where
  empty = Other empty
  Other left <|> right = mapLift (left <|>) right
  plain <|> _ = plain

instance Foldable1 f => Foldable1 (Lift f) where
  foldMap1 f = elimLift f (foldMap1 f)

instance (Eq1 f, Eq a) => Eq (Lift f a) where (==) = eq1
instance (Ord1 f, Ord a) => Ord (Lift f a) where compare = compare1
instance (Show1 f, Show a) => Show (Lift f a) where showsPrec = showsPrec1
instance (Read1 f, Read a) => Read (Lift f a) where readsPrec = readsPrec1

instance Eq1 f => Eq1 (Lift f) where
  liftEq same x y = liftEq2 same (liftEq same) (asEither x) (asEither y)

instance Ord1 f => Ord1 (Lift f) where
  liftCompare order x y = liftCompare2 order (liftCompare order) (asEither x) (asEither y)

instance Show1 f => Show1 (Lift f) where
  liftShowsPrec one list context =
    elimLift (showsUnaryWith one "Pure" context) (showsUnaryWith (liftShowsPrec one list) "Other" context)

instance Read1 f => Read1 (Lift f) where
  liftReadPrec one list = readData (readUnaryWith one "Pure" Pure <|> readUnaryWith (liftReadPrec one list) "Other" Other)
