-- accepted: ghc9.10
-- rejected: ghc8.6
-- blames: stands-for
-- prints: "xx"
{-# LANGUAGE ScopedTypeVariables, TypeFamilies #-}

type family Element c where Element [e] = e

newtype Boxed a = Boxed (Element [a])

twice :: Boxed Char -> String
twice (Boxed (x :: b)) = [x, x] :: [b]

main = print (twice (Boxed 'x'))
