module Route (Route, routeLength, main) where

import Data.List (sortOn)
import qualified Data.Map as Map
import Geometry.Point
import System.Environment (getArgs)

newtype Route = Route [Point] deriving (Show)

routeLength :: Route -> Double
routeLength (Route points) = sum (zipWith distance points (drop 1 points))

places :: Map.Map String Point
places = Map.fromList [("home", Point 0 0), ("shop", Point 3 4), ("park", Point 3 0)]

through :: [String] -> Route
through names = Route (map (places Map.!) names)

main :: IO ()
main = getArgs >>= print . routeLength . through
