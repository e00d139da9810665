{-# LANGUAGE MonadComprehensions, ParallelListComp, TransformListComp #-}
import Control.Exception
import Data.List.NonEmpty (NonEmpty (..))
import qualified Data.List.NonEmpty as NonEmpty

main = do
  print [x + y | x <- Just 1, y <- Just 2, x < y]
  print [x | x <- Just 1, x > 1]
  print [(x, y) | x <- 1 :| [2, 3] | y <- 'a' :| "b"]
  print [(NonEmpty.head k, v) | (k, v) <- [(1, 'a'), (2, 'b'), (1, 'c')], then group by k using NonEmpty.groupAllWith]
  print [x | x <- Just 'q', then maybe [] (replicate 2)]
  outcome <- try [x | Just x <- pure (Nothing :: Maybe ())]
  either (\problem -> print (problem :: IOException)) print outcome
