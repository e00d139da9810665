import Control.DeepSeq
import Control.Exception
import Data.Bifoldable
import Data.Bifoldable1
import Data.Bitraversable
import Data.Complex
import qualified Data.Foldable1 as One
import Data.Functor.Classes
import Data.Functor.Compose
import Data.Functor.Const
import Data.Functor.Contravariant
import Data.Functor.Product
import Data.Functor.Sum
import Data.List (sortBy)
import Data.List.NonEmpty (NonEmpty (..))
import Data.Ord (Down (..))
import Data.Semigroup (Arg (..))
import Data.Tuple (Solo (..))

roundTrip :: (Show1 f, Read1 f, Eq1 f) => f Int -> IO ()
roundTrip x = putStrLn (text ++ " " ++ show [eq1 x y | (y, "") <- readsPrec1 11 text])
  where
    text = showsPrec1 11 x ""

attempt :: Show a => a -> IO ()
attempt x = try (evaluate x) >>= putStrLn . either (\(ErrorCall message) -> "raised " ++ message) show

data Rose a = Rose a [Rose a] deriving (Foldable)

instance One.Foldable1 Rose where
  foldMap1 f (Rose x []) = f x
  foldMap1 f (Rose x (y : ys)) = f x <> One.foldMap1 (One.foldMap1 f) (y :| ys)

main :: IO ()
main = do
  roundTrip (Just (-1))
  roundTrip Nothing
  roundTrip (1 :| [2])
  roundTrip ('a', "b", -3)
  roundTrip (Left 'x')
  roundTrip (Const "c")
  roundTrip (Down 2)
  roundTrip (MkSolo 2)
  roundTrip (1 :+ (-2))
  roundTrip (Compose [Just 1, Nothing])
  roundTrip (Pair [1] (Just 2))
  roundTrip (InR (Just 2) :: Sum [] Maybe Int)
  print [compare1 [1] [1, 2], compare1 [1] [], compare1 Nothing (Just 1), compare1 (Down 1) (Down 2), compare2 (Right 1) (Left 2)]
  print (liftCompare (\x y -> compare x (length y)) (Down 1) (Down "ab"))
  print (read "Pair [1] (Just 2)" >>= \x -> Pair [x, x] Nothing :: Product [] Maybe Int)
  print (readsData (readsBinaryWith readsPrec readsPrec "P" (,)) 0 "(P 1 'a')!" :: [((Int, Char), String)])

  print (sortBy (getComparison (length >$< defaultComparison <> Comparison (flip compare))) ["bb", "a", "cc"])
  print (filter (getPredicate (Predicate even <> contramap (> 2) (Predicate id))) [1 .. 6], getOp (Op length * 2 + 1) "abc")

  print (biList (1, 2), bifoldl' (-) (+) 0 (1, 5), bifoldr' (:) (:) [] (1, 5), bifoldr1 (-) (1, 5), bilength (Left ()))
  print (bimaximum (Arg 1 'a', Arg 1 'b'), biminimum (Arg 1 'a', Arg 1 'b'))
  print (bimaximumBy (\_ _ -> EQ) ('a', 'b'), biminimumBy (\_ _ -> EQ) ('a', 'b'), bifoldMap1 show show ('x', 1, 2))
  bifoldrM (\x total -> print x >> pure (x + total)) (\y total -> print y >> pure (y * total)) 3 (1, 2) >>= print
  print (bimapAccumL (\s x -> (s + x, s)) (\s y -> (s * y, s)) 1 (2, 5), bimapAccumR (\s x -> (s + x, s)) (\s y -> (s * y, s)) 1 (2, 5))
  print (bitraverse (\x -> [x, x + 1]) (\y -> [y, succ y]) (1, 'a'))

  let rose = Rose 9 [Rose 2 [Rose 4 []], Rose 1 []]
  print (One.toNonEmpty rose, One.foldr1 (-) rose, One.foldl1' (-) rose, One.foldr1' (-) rose, One.last rose)
  print (One.maximumBy (\_ _ -> EQ) rose, One.minimumBy (\_ _ -> EQ) rose, One.intercalate1 ", " ("a" :| ["b", "c"]))
  print (One.maximum (Arg 1 'a' :| [Arg 1 'b']), One.minimum (Arg 1 'a' :| [Arg 1 'b']), take 3 (One.fold1 ("a" :| repeat "b")))
  One.foldrM1 (\x y -> print (x, y) >> pure (x + y)) rose >>= print

  attempt ([Just 1, Just (errorWithoutStackTrace "deep") :: Maybe Int] `deepseq` ())
  attempt (const () $!! ('a', 'b', Left (errorWithoutStackTrace "third") :: Either Int ()))
  attempt (rnf (\() -> undefined :: Int), force (Pair "a" (Just 'b')))
