-- The whole program has been commented out.
{- main = putStrLn "hello" -}
