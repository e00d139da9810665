import Data.Ord (Down (..), comparing)

main :: IO ()
main = print (comparing Up Down)
