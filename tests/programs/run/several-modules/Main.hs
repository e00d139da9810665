import Describe
import qualified Shape.Square as Square

main :: IO ()
main = putStrLn (describe (Square.Square 3))
