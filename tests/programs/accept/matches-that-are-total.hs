-- skolem: -Wincomplete-patterns -Werror
{-# LANGUAGE DataKinds, GADTs, TypeFamilies, UndecidableInstances, ViewPatterns #-}
module Example where

import Data.Kind
import Data.Void
import GHC.TypeLits

data Tag a where
  Number :: Tag Int
  Truth :: Tag Bool

type family Result a where Result Char = Int

byFamily :: Tag (Result Char) -> ()
byFamily Number = ()

bySignature :: a ~ Bool => Tag a -> ()
bySignature Truth = ()

byEmptiness :: Either Void a -> a
byEmptiness (Right x) = x
byEmptiness (Left nothing) = case nothing of {}

byGuards :: Maybe a -> Int
byGuards value | Nothing <- value = 0 | Just _ <- value = 1

byViews :: [a] -> Int
byViews (null -> True) = 0
byViews (null -> False) = 1

byContext :: Bool -> Int
byContext True = 1
byContext flag = case flag of False -> 0

type family Small (n :: Nat) :: Constraint where
  Small 1 = ()
  Small n = TypeError (Text "too large")

data Sized n = Small n => One | Many

byTypeError :: Sized 2 -> ()
byTypeError Many = ()

data Packed = forall a. Packed (Tag a)

byConstruction :: Tag Int -> ()
byConstruction tag = case Packed tag of Packed Number -> ()
