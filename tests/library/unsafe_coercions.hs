{-# LANGUAGE AllowAmbiguousTypes, DataKinds, GADTs, TypeFamilies, UndecidableInstances #-}

import Data.IORef
import Data.Proxy
import Data.Type.Equality
import GHC.Exts (Any)
import GHC.TypeLits
import System.IO.Unsafe
import Unsafe.Coerce

newtype Age = Age Int

data Vec (n :: Nat) = Vec [Int]

commutes :: forall a b. a + b :~: b + a
commutes = unsafeCoerce (Refl :: () :~: ())

swap :: forall a b. Vec (a + b) -> Vec (b + a)
swap vector = case commutes @a @b of Refl -> vector

counter :: IORef Int
counter = unsafePerformIO (newIORef 0)
{-# NOINLINE counter #-}

main :: IO ()
main = do
  print (unsafeCoerce [Age 1, Age 2] :: [Int])
  print (unsafeCoerce (unsafeCoerce "through Any" :: Any) :: String)
  print (case swap @1 @2 (Vec [1, 2, 3]) of Vec items -> items)
  print (unsafeCoerce (Left 'x' :: Either Char Int) :: Either Char Bool)
  print (case unsafeEqualityProof @Int @Int of UnsafeRefl -> 1)
  modifyIORef counter (+ 2) >> readIORef counter >>= print
