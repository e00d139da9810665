module Other where

main :: IO ()
main = putStrLn "the main that is exported"
