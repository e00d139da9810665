{-# LANGUAGE DataKinds, GADTs #-}

import Data.Kind
import Data.Type.Equality
import Data.Typeable
import qualified Type.Reflection as Indexed

data a :+: b

arity :: Indexed.TypeRep (a :: Type) -> Int
arity (Indexed.Fun _ result) = 1 + arity result
arity _ = 0

size :: forall a. Indexed.TypeRep a -> a -> Int
size (Indexed.App container element) xs
  | Just HRefl <- Indexed.eqTypeRep container (Indexed.typeRep @[]) = sum (map (size element) xs)
size (Indexed.Con _) _ = 1
size _ _ = 0

decided :: ((Maybe Int == Maybe Int) ~~ 'True, ([Int] == [Bool]) ~ 'False) => String
decided = "decided"

main :: IO ()
main = do
  mapM_ print [typeOf "a", typeOf (1 :: Int, 'c', ()), typeOf (Just not), typeOf (map :: (Int -> Bool) -> [Int] -> [Bool])]
  mapM_ print [typeRep (Proxy @[]), typeRep (Proxy @((,) Int)), typeRep (Proxy @(Either Int)), typeRep (Proxy @Type)]
  mapM_ print [typeOf (Proxy @Maybe), typeRep (Proxy @('Just 'True)), typeRep (Proxy @(Int :+: Bool)), typeRep (Proxy @'[Int])]
  print (typeOf 'a' == typeOf 'b', typeOf 'a' == typeOf "b", typeRepTyCon (typeOf "a"), tyConName (typeRepTyCon (typeOf (Just ()))))
  print (cast 'a' :: Maybe Char, cast 'a' :: Maybe Int, gcast "a" :: Maybe String, eqT @Int @Int, eqT @Maybe @[])
  print (Indexed.eqTypeRep (Indexed.typeOf 'a') (Indexed.typeRep @Char), Indexed.typeRep @(Maybe [Int]))
  print (arity (Indexed.typeOf (&&)), size Indexed.typeRep ["ab", "cde"], decided)
  print (splitTyConApp (typeOf (Proxy @Int)), splitTyConApp (typeOf not), typeRepArgs (typeOf ('a', "b")))
  print (funResultTy (typeOf not) (typeOf True), funResultTy (typeOf not) (typeOf 'a'), either (const Nothing) Just (decT @Int @Int))
