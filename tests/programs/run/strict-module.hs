{-# LANGUAGE Strict #-}
import Control.Exception

attempt :: String -> a -> IO ()
attempt name ~value = handle (\(ErrorCall _) -> putStrLn (name ++ ": forced")) (evaluate value >> putStrLn (name ++ ": lazy"))

topLevel :: Int
topLevel = undefined

data Box = Box Int ~Int

main = do
  attempt "parameter" ((\_ -> ()) undefined)
  attempt "tilde" ((\ ~x -> ()) undefined)
  attempt "let" (let x = undefined in ())
  attempt "signed let" (let { x :: Int; x = undefined } in ())
  attempt "lazy let" (let ~x = undefined in ())
  attempt "pair" (let (a, b) = undefined in ())
  attempt "inside a pair" (let (a, b) = (undefined, undefined) in ())
  attempt "tilde pair" ((\ ~(a, b) -> ()) undefined)
  attempt "two tildes" ((\ ~(~(a, b)) -> ()) undefined)
  attempt "case" (case undefined of x -> ())
  attempt "do" (do { x <- Just undefined; Just () })
  attempt "generator" (length [() | x <- [undefined]])
  attempt "field" (Box undefined 0)
  attempt "lazy field" (Box 0 undefined)
  attempt "where" local
  where
    ~local = () where unused = undefined
