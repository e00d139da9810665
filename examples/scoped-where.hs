-- A signature inside a `where`. The explicit `forall` brings `a` into scope over the whole
-- definition, so the `a` of `go` is the `a` of `runLengths`.

runLengths :: forall a. Eq a => [a] -> [(a, Int)]
runLengths [] = []
runLengths (first : rest) = go 1 rest
  where
    go :: Int -> [a] -> [(a, Int)]
    go count (x : xs) | x == first = go (count + 1) xs
    go count others = (first, count) : runLengths others

main :: IO ()
main = print (runLengths "mississippi")

-- Try deleting `forall a.`: the inner signature then promises that `go` works for every type,
-- which it does not, since it mentions `first`.
