-- Standard input is the box under the output.
import Data.Char (isAlpha, toLower)
import Data.List (sortOn)
import qualified Data.Map as Map
import Text.Printf (printf)

frequencies :: String -> [(String, Int)]
frequencies text = sortOn (negate . snd) (Map.toList counts)
  where
    counts = Map.fromListWith (+) [(w, 1) | w <- words (map plain text)]
    plain c = if isAlpha c then toLower c else ' '

main :: IO ()
main = do
  text <- getContents
  mapM_ (uncurry (printf "%-8s %d\n")) (take 4 (frequencies text))
