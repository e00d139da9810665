{-# LANGUAGE GADTs #-}

import Data.Kind (Type)
import Type.Reflection

listOf :: TypeRep a -> TypeRep [a]
listOf element = App (typeRep @[]) element

-- A representation gives back the constraint.
pairWith :: forall (a :: Type). TypeRep a -> String
pairWith TypeRep = show (typeRep @(a, Bool))

main :: IO ()
main = do
  print (listOf (Fun (typeRep @Int) (listOf TypeRep :: TypeRep String)))
  putStrLn (pairWith (typeRep @(Maybe Char)))
  print (eqTypeRep (listOf (typeRep @Char)) (typeOf "text"))
  print (described (typeRep @Int) 1)

described :: TypeRep a -> a -> SomeTypeRep
described rep x = withTypeable rep (SomeTypeRep (typeOf (Just x)))
