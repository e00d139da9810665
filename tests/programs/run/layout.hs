{-# LANGUAGE MultiWayIf, LambdaCase #-}
-- Each block here ends in a way that indentation alone does not explain.
module Main (main) where

byKeyword :: Int
byKeyword = let a = 1; b = 2 in a + b

byBracket :: (Int, [Int])
byBracket = (case 3 :: Int of n -> n, [n | let n = 4, True])

byOperator :: Maybe Int
byOperator = do
  Just 1
  >>= Just . (+ 4)

byWhere :: Int -> Int
byWhere n = case n of
  0 -> zero
    where zero = 6
  _ -> other
  where other = 7

explicit :: Int
explicit = let { a = 8
; b = a } in b

nestedGuards :: Bool -> Bool -> Int
nestedGuards p q = if | p -> if | q -> 1
                                | otherwise -> 2
                      | otherwise -> 3

both :: Bool -> Bool -> String
both = \cases True True -> "both"
              _ _ -> "not both"

class Empty a where
instance Empty Int where

tabbed :: Int
tabbed = a + b
  where	a = 4
        b = 5

main :: IO ()
main = do
  print (byKeyword, byBracket, byOperator)
  print (byWhere 0, byWhere 1, explicit, tabbed)
  if byKeyword == 3
  then print [nestedGuards p q | p <- [True, False], q <- [True, False]]
  else pure ()
  ; putStrLn (both True False) ;
