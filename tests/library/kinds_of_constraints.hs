{-# LANGUAGE DataKinds, GADTs, MagicHash, UnboxedTuples #-}

import Data.Kind
import Data.Proxy
import GHC.Exts
import Type.Reflection

data Dict (c :: Constraint) = c => Dict

data Holder = Holder Constraint

describe :: TypeRep a -> IO ()
describe rep = putStrLn (show rep ++ " :: " ++ show (typeRepKind rep))

kindOf :: forall k (a :: k). Typeable a => Proxy a -> SomeTypeRep
kindOf _ = SomeTypeRep (typeRepKind (typeRep @a))

both :: Dict (Eq a, Show a) -> a -> String
both Dict x = show (x, x == x)

main :: IO ()
main = do
  describe (typeRep @Eq)
  describe (typeRep @Dict)
  describe (typeRep @'Holder)
  describe (typeRep @(() :: Constraint))
  describe (typeRep @(Eq Int, Show Int))
  describe (typeRep @CONSTRAINT)
  describe (typeRep @((~) Int))
  describe (typeRep @(# Int, Int# #))
  print (kindOf (Proxy @(Ord Int)) == SomeTypeRep (typeRep @Constraint), kindOf (Proxy @(Ord Int)) == kindOf (Proxy @Int))
  print (SomeTypeRep (typeRep @(() :: Constraint)) == SomeTypeRep (typeRep @(() :: Type)))
  putStrLn (both Dict 'x')
