{-# LANGUAGE AllowAmbiguousTypes, DataKinds, GADTs #-}

-- Each function is inlined where its first clause cannot match, so that the machine's optimiser
-- brings a value of one type to code for another. The counts keep it from knowing the constructor.
import System.Environment

data Shape = Dot | Line Int | Box Int Int
data Level = Low | Middle | High Int | Top

data Is first second a where
  First :: Is first second first
  Second :: Is first second second

testOrShape :: Int -> Is Bool Shape a -> a
testOrShape n First = n < 0
testOrShape n Second = Line n

lengths :: Int -> [Is Bool Shape Shape] -> Int
lengths n (tag : tags) = case testOrShape n tag of { Dot -> 0; Line k -> k; Box a b -> a * b } + lengths n tags
lengths _ [] = 0

functionOrAction :: Int -> Is (Int -> Int) (IO Int) a -> a
functionOrAction n First = \_ -> n
functionOrAction n Second = pure n

countUp :: Int -> [Is (Int -> Int) (IO Int) (IO Int)] -> IO ()
countUp n (tag : tags) = functionOrAction n tag >>= \result -> print result >> countUp (result + 1) tags
countUp _ [] = pure ()

matchTwice :: Is Level () a -> Is Shape () a -> a -> Int
matchTwice First First value = case value of
  High k -> k
  _ -> case value of { Line k -> k; _ -> 3 }
matchTwice _ _ _ = 4

data Which constraint b where
  Ordered :: Which (Integral b) b
  Compared :: Which (Eq b) b

measure :: constraint => b -> Which constraint b -> Int
measure x Ordered = fromIntegral x
measure x Compared = fromEnum (x == x)

measures :: Int -> [Which (Eq Int) Int] -> Int
measures n (tag : tags) = measure n tag + measures n tags
measures _ [] = 0

main :: IO ()
main = do
  count <- (+ 2) . length <$> getArgs
  print (lengths 5 (replicate count Second))
  countUp 7 (replicate count Second)
  print (zipWith3 matchTwice (replicate count Second) [Second] [()])
  print (measures 9 (replicate count Compared))

-- skolem: -Wdefault
