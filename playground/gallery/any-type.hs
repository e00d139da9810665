-- `row` is only a short name, here for `(String, [Int])`; see the Types
-- tab. Under ghc8.6 it would have to stand for a type variable.

best :: [(String, [Int])] -> String
best (table :: [row]) = fst (foldr1 better table)
  where
    better :: row -> row -> row
    better x y = if sum (snd x) >= sum (snd y) then x else y

main :: IO ()
main = putStrLn (best [("Ada", [3, 4]), ("Emmy", [9]), ("Kurt", [1, 2, 3])])
