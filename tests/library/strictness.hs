-- Which functions evaluate which arguments. Each line shows a name and whether its value is defined.
import Control.Applicative
import Control.Exception
import Control.Monad
import Data.Array
import Data.Complex
import Data.Either
import Data.Foldable
import Data.List
import Data.List.NonEmpty (NonEmpty (..))
import Data.Maybe
import Data.Ratio

data Case = forall a. String := a

infix 0 :=

u :: a
u = undefined

ints :: [Int]
ints = undefined

main :: IO ()
main = forM_ cases $ \(name := x) -> do
  outcome <- try (evaluate x)
  putStrLn (name ++ either (\e -> const ": undefined" (e :: SomeException)) (const ": defined") outcome)

cases :: [Case]
cases =
  [ "splitAt 0" := splitAt 0 ints,
    "splitAt 1" := splitAt 1 ints,
    "take count" := take u [],
    "drop count" := drop u [],
    "span" := span even ints,
    "zip right" := zip ints [],
    "zip3 last" := zip3 [1] [] ints,
    "unzip" := unzip ((1, 2) : u),
    "unzip element" := unzip [u],
    "lines" := lines ('a' : u),
    "unlines" := unlines [u],
    "unwords" := unwords ("a" : u),
    "scanr" := scanr (+) 0 (1 : ints),
    "scanl'" := scanl' (+) u [1],
    "iterate'" := iterate' (const u) 1,
    "foldl" := foldl (\_ x -> x) u [1],
    "foldl'" := foldl' (\_ x -> x) u [1],
    "foldl' middle" := foldl' (\_ x -> x) 0 [u, 1],
    "foldr'" := foldr' const u [1],
    "foldr1" := foldr1 const (1 : ints),
    "foldr1 later" := foldr1 const (1 : 2 : ints),
    "length" := length [u, u],
    "elem" := elem u ([] :: [Int]),
    "last" := last [u, 1],
    "init" := init (1 : 2 : ints),
    "index" := (u : 1 : ints) !! 1,
    "replicate" := replicate 1 u,
    "cycle" := cycle (1 : ints),
    "concat" := concat ([1] : u),
    "partition" := partition even (1 : ints),
    "partition element" := partition even [u :: Int],
    "partitionEithers" := partitionEithers (Left 1 : u),
    "transpose" := transpose ([1] : u),
    "isPrefixOf" := isPrefixOf [] ints,
    "isInfixOf" := isInfixOf [] ints,
    "isSuffixOf" := isSuffixOf [] ints,
    "intersect" := intersect ints [],
    "intersect empty" := intersect [] ints,
    "union" := union [1] ints,
    "nub" := nub (1 : ints),
    "group" := group (1 : ints),
    "sort one" := sort [u :: Int],
    "sortOn one" := sortOn (const (u :: Int)) [1],
    "insert" := insert 1 (2 : ints),
    "unsnoc" := unsnoc (1 : ints),
    "dropWhileEnd" := dropWhileEnd even (1 : ints),
    "subsequences" := subsequences ints,
    "permutations" := permutations ints,
    "zip4" := zip4 [] ints ints ints,
    "genericTake" := genericTake 0 ints,
    "genericSplitAt" := genericSplitAt 1 ints,
    "maximumBy" := maximumBy (\_ _ -> LT) [u, 1],
    "mapAccumL" := mapAccumL (\_ _ -> u) 0 [1],
    "mapAccumR" := mapAccumR (\_ _ -> u) 0 [1],
    "catMaybes" := catMaybes (Just u : u),
    "uncurry" := uncurry (\_ _ -> 1) u,
    "composition" := u . u,
    "application" := (u $),
    "unit equality" := u == (),
    "unit append" := u <> (),
    "pair append" := u <> ("", ""),
    "pair fmap" := fmap id (u :: (Int, Int)),
    "pair equality" := (1, u :: Int) == (2, 1),
    "NonEmpty fmap" := fmap id (u :: NonEmpty Int),
    "NonEmpty append" := (1 :| []) <> u,
    "liftA2" := liftA2 (+) Nothing u,
    "show string" := show (u :: String),
    "show list" := show ints,
    "show pair" := show (u :: (Int, Int)),
    "show unit" := show (u :: ()),
    "power" := (u :: Int) ^ 0,
    "quotRem by zero" := quotRem 1 (0 :: Int),
    "divMod overflow" := divMod minBound (-1 :: Int),
    "properFraction" := (properFraction (u :: Double) :: (Int, Double)),
    "enumFrom" := [u :: Integer ..],
    "enumFromThen" := [1, u :: Integer ..],
    "enumFromThen Double" := [1, u :: Double ..],
    "ratio" := u % (1 :: Int),
    "complex" := u :+ 1,
    "array element" := listArray (1, 1) [u],
    "array surplus" := listArray (1, 1) (1 : ints),
    "array index" := array (1, 1) [(u, 1)],
    "accumArray" := accumArray (\_ _ -> u) 0 (1, 1) [(1, 1)],
    "accumArray start" := accumArray const u (1, 1) [],
    "action" := (u >> return () :: IO ()),
    "return" := (return u :: IO ())
  ]
