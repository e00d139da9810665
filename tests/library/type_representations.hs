{-# LANGUAGE DataKinds, GADTs #-}

import Data.Kind
import Data.Type.Equality
import Data.Typeable
import qualified Type.Reflection as Indexed

data a :+: b

resultOf :: Indexed.TypeRep (a :: Type) -> String
resultOf (Indexed.Fun _ result) = show result
resultOf _ = "no function"

constructors :: forall k (a :: k). Indexed.TypeRep a -> [String]
constructors (Indexed.App f x) = constructors f ++ constructors x
constructors (Indexed.Con constructor) = [tyConName constructor]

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
  print (resultOf (Indexed.typeOf (&&)), constructors (Indexed.typeRep @(Either Int [Bool])), decided)
  print (splitTyConApp (typeOf (Proxy @Int)), splitTyConApp (typeOf not), typeRepArgs (typeOf ('a', "b")))
  print (funResultTy (typeOf not) (typeOf True), funResultTy (typeOf not) (typeOf 'a'), either (const Nothing) Just (decT @Int @Int))
