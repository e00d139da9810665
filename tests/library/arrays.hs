import Data.Array

fibonacci :: Array Int Integer
fibonacci = listArray (0, 80) (0 : 1 : [fibonacci ! (n - 1) + fibonacci ! (n - 2) | n <- [2 ..]])

main :: IO ()
main = do
  print (fibonacci ! 80, bounds fibonacci, length fibonacci)
  let grid = array ((0, 'a'), (1, 'b')) [((i, c), replicate (i + 1) c) | i <- [1, 0], c <- "ab"]
  print (Just grid)
  print (grid // [((0, 'b'), "new")], elems grid)
  print (accumArray (+) 0 (1, 3) [(1, 2), (3, 4), (1, 5)], accum (flip (:)) grid [((1, 'a'), 'x')] ! (1, 'a'))
  print (ixmap (1, 2) (* 10) fibonacci, fmap length grid, sum (fmap length grid), traverse (\s -> lookup s [("a", 1)]) grid)
  print (listArray (1, 0) "" == listArray (5, 2) "", compare (listArray (1, 2) "ab") (listArray (1, 2) "ac"))
  print (read "array (1,2) [(2,'b'),(1,'a')]" :: Array Int Char)
  print (range ((0, 0, 0), (1, 0, 1)), index ((1, 1, 1), (3, 4, 5)) (2, 3, 4), inRange ('a', 'c') 'd', rangeSize ((2, 1), (1, 5)))
