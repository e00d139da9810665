Prose is ignored: main = undefined

> main :: IO ()
> main = do
>   putStrLn "bird tracks"

and a block goes on after it.

>   putStrLn "continued"
