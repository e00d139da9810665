-- Text processing, nearly all of it inside the library's list functions.
module Main (main) where

import Data.Char (isAlpha, toUpper)
import Data.List (intercalate, isInfixOf, isPrefixOf)

sentence :: Int -> String
sentence n = unwords [word (n * place `mod` 97) | place <- [1 .. 12]]
  where
    word seed = take (2 + seed `mod` 6) (drop (seed `mod` 20) ['a' .. 'z']) ++ show seed

capitalise :: String -> String
capitalise [] = []
capitalise (c : cs) = toUpper c : cs

main :: IO ()
main = do
  let text = unlines (map sentence [1 .. 10000])
      edited = map (intercalate "-" . map (capitalise . reverse . filter isAlpha) . words) (lines text)
  print (length text, sum (map length edited))
  print (length (filter ("Fedc" `isInfixOf`) edited), length (filter ("abc" `isPrefixOf`) (words text)))
