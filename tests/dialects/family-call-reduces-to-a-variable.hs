-- accepted: ghc8.6 ghc9.10
-- prints: "xx"
{-# LANGUAGE ScopedTypeVariables, TypeFamilies #-}

type family Element c where Element [e] = e

newtype Boxed a = Boxed (Element [a])

twice :: Boxed a -> [a]
twice (Boxed (x :: b)) = [x, x] :: [b]

main = print (twice (Boxed 'x'))
