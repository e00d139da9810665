{-# LANGUAGE DataKinds, ExplicitNamespaces, RequiredTypeArguments #-}

import Data.Kind
import Data.Proxy
import Data.Typeable
import GHC.TypeLits

range :: forall a -> (Bounded a, Show a) => String
range t = show (minBound :: t, maxBound :: t)

nameOf :: forall a -> Typeable a => String
nameOf (type t) = show (typeRep (Proxy @t))

listName :: forall (a :: Type) -> Typeable a => String
listName t = nameOf (type [t]) ++ " or " ++ nameOf (Maybe t)

label :: forall s -> forall n -> (KnownSymbol s, KnownNat n) => String
label s n = symbolVal (Proxy @s) ++ show (natVal (Proxy @n))

same :: forall a -> a -> a
same _ x = x

main :: IO ()
main = do
  putStrLn (range Bool)
  putStrLn (range (type (Ordering, ())))
  putStrLn (nameOf (type (Int -> Char)))
  putStrLn (listName (Either Int Bool))
  putStrLn (label "row" (type (2 + 3)) ++ label "column" 7)
  print (same Double 1, same _ 'c')
