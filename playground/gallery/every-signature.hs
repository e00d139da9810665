-- Under the first proposal a signature scopes without any `forall`,
-- so `n` below is the caller's type. GHC reads it as "any type".

mean :: Fractional n => [n] -> n
mean values = sum values / (fromIntegral (length values) :: n)

main = print (mean [1, 2, 6])
