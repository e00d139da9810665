{-# LANGUAGE DataKinds, GADTs #-}

import Data.Kind
import Data.Typeable
import qualified Type.Reflection as Indexed

data a :+: b

main :: IO ()
main = do
  mapM_ print [typeOf "a", typeOf (1 :: Int, 'c', ()), typeOf (Just not), typeOf (map :: (Int -> Bool) -> [Int] -> [Bool])]
  mapM_ print [typeRep (Proxy @[]), typeRep (Proxy @((,) Int)), typeRep (Proxy @(Either Int)), typeRep (Proxy @Type)]
  mapM_ print [typeOf (Proxy @Maybe), typeRep (Proxy @('Just 'True)), typeRep (Proxy @(Int :+: Bool)), typeRep (Proxy @'[Int])]
  print (typeOf 'a' == typeOf 'b', typeOf 'a' == typeOf "b", typeRepTyCon (typeOf "a"), tyConName (typeRepTyCon (typeOf (Just ()))))
  print (cast 'a' :: Maybe Char, cast 'a' :: Maybe Int, gcast "a" :: Maybe String, eqT @Int @Int, eqT @Maybe @[])
  print (Indexed.eqTypeRep (Indexed.typeOf 'a') (Indexed.typeRep @Char), Indexed.typeRep @(Maybe [Int]))
