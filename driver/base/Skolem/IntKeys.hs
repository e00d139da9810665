{-# LANGUAGE DerivingStrategies, TypeFamilies #-}

-- | The types of "Data.IntMap" and "Data.IntSet", with their constructors.
--
-- They wrap the balanced trees of "Data.Map": the machine has instructions for comparing numbers, and none for the
-- shifts and masks of a trie.
module Skolem.IntKeys
  ( Key, IntMap (..), IntSet (..), WhenMissing (..), WhenMatched (..), SimpleWhenMissing, SimpleWhenMatched
  ) where

import Control.Category (Category)
import Control.DeepSeq (NFData)
import Data.Data (Data (..), gcast1)
import Data.Foldable (Foldable (..))
import Data.Functor.Classes
import Data.Functor.Identity (Identity)
import qualified Data.Map as Map
import qualified Data.Set as Set
import qualified GHC.IsList as IsList
import Skolem.Abstract
import qualified Skolem.Merge as Merge

type Key = Int

newtype IntMap a = IntMap (Map.Map Key a)
  deriving newtype (Eq, Ord, Show, Read, Semigroup, Monoid, NFData, Functor, Eq1, Ord1, Show1, Read1)

instance Foldable IntMap where
  foldMap f (IntMap tree) = foldMap f tree
  foldr f end (IntMap tree) = foldr f end tree
  foldr' f end (IntMap tree) = foldr' f end tree
  foldl f start (IntMap tree) = foldl f start tree
  foldl' f start (IntMap tree) = foldl' f start tree
  null (IntMap tree) = null tree
  length (IntMap tree) = length tree
  maximum = maximum . inhabited "maximum"
  minimum = minimum . inhabited "minimum"

inhabited :: String -> IntMap a -> Map.Map Key a
inhabited function (IntMap tree)
  | null tree = errorWithoutStackTrace ("Data.Foldable." ++ function ++ " (for Data.IntMap): empty map")
  | otherwise = tree

instance Traversable IntMap where
  traverse f (IntMap tree) = IntMap <$> traverse f tree

instance IsList.IsList (IntMap a) where
  type Item (IntMap a) = (Key, a)
  fromList = IntMap . Map.fromList
  toList (IntMap tree) = Map.toList tree

instance Data a => Data (IntMap a) where
  gfoldl apply start tree = start IsList.fromList `apply` IsList.toList tree
  gunfold apply start _ = apply (start IsList.fromList)
  toConstr _ = soleConstructor "Data.IntMap.Internal.IntMap" "fromList"
  dataTypeOf _ = typeWithSole "Data.IntMap.Internal.IntMap" "fromList"
  dataCast1 f = gcast1 f

newtype IntSet = IntSet (Set.Set Key)
  deriving newtype (Eq, Ord, Show, Read, Semigroup, Monoid, NFData)

instance IsList.IsList IntSet where
  type Item IntSet = Key
  fromList = IntSet . Set.fromList
  toList (IntSet set) = Set.toList set

instance Data IntSet where
  gfoldl apply start set = start IsList.fromList `apply` IsList.toList set
  gunfold apply start _ = apply (start IsList.fromList)
  toConstr _ = soleConstructor "Data.IntSet.Internal.IntSet" "fromList"
  dataTypeOf _ = typeWithSole "Data.IntSet.Internal.IntSet" "fromList"

newtype WhenMissing f x y = WhenMissing (Merge.WhenMissing f Key x y)
  deriving newtype (Functor, Applicative, Monad, Category)

newtype WhenMatched f x y z = WhenMatched (Merge.WhenMatched f Key x y z)
  deriving newtype (Functor, Applicative, Monad, Category)

type SimpleWhenMissing = WhenMissing Identity

type SimpleWhenMatched = WhenMatched Identity
