-- Which variable of `Stream` does the first `@` name? In this dialect
-- the hidden `state`. In patterns2018 and in GHC it is `a`.

data Stream a = forall state. Stream state (state -> (a, state))

prefix :: Int -> Stream a -> [a]
prefix count (Stream @s start next) = go count start
  where
    go 0 _          = []
    go n (now :: s) = let (x, later) = next now in x : go (n - 1) later

main :: IO ()
main = print (prefix 8 (Stream (0, 1) (\(x, y) -> (x, (y, x + y)))))
