{-# LANGUAGE ParallelListComp, TransformListComp #-}
import Data.List (inits)
import GHC.Exts (groupWith, sortWith, the)

stock = [("fruit", "pear", 3), ("nut", "pecan", 9), ("fruit", "fig", 5), ("nut", "almond", 1), ("seed", "chia", 2)]

main = do
  print [(x, y, z) | x <- [1 .. 9], odd x | y <- "abc" | w <- [10, 20 ..], let z = w + 1]
  print [name | (_, name, price) <- stock, then sortWith by price, then take 3]
  print [(the sort, name, sum price) | (sort, name, price) <- stock, then group by sort using groupWith, sum price > 2]
  print [(x, y) | x <- "ab", y <- [1, 2], then group using inits]
  print [(a, b) | a <- [3, 1, 2], then reverse | b <- "xyz"]
  let x = 2 in print [x | x <- "hello", then drop x]
