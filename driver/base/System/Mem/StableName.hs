-- | The identities of objects in the heap. A program that uses them is checked, but making one is unsupported.
module System.Mem.StableName (StableName, makeStableName, hashStableName, eqStableName) where

import Skolem.Kernel (Type, foreignStop)

newtype StableName (a :: Type) = StableName Int
  deriving (Eq)

makeStableName :: a -> IO (StableName a)
makeStableName _ = return () >>= \() -> foreignStop "makeStableName"

hashStableName :: StableName a -> Int
hashStableName (StableName number) = number

eqStableName :: StableName a -> StableName b -> Bool
eqStableName x y = hashStableName x == hashStableName y
