import Control.Applicative
import Data.Bifunctor
import Data.Bool
import Data.Coerce
import Data.Dynamic
import Data.Foldable
import qualified Data.Functor as Functor
import Data.Functor.Compose
import Data.Functor.Identity
import Data.Ix (index, range)
import Data.List.NonEmpty (NonEmpty (..))
import qualified Data.List.NonEmpty as NonEmpty
import Data.Monoid
import Data.Ord (Down (..))
import Data.Semigroup (Arg (..), Max (..), Min (..), WrappedMonoid (..), cycle1, sconcat, stimes)
import qualified Data.Semigroup as Semigroup
import Data.Traversable
import Data.Tuple
import Data.Void
import Text.Show

main :: IO ()
main = do
  print (foldMap (\x -> (Sum x, Product x, Any (x > 3), All (x > 3), Dual [x])) [1 .. 4 :: Int])
  print (foldMap First [Nothing, Just 1, Just 2], foldMap Last [Just 1, Just 2, Nothing], appEndo (stimes 3 (Endo (* 2))) 1)
  print (Alt Nothing <> Alt (Just 'a'), Ap (Just "a") <> mempty, Just (Sum (-1)), read "Sum {getSum = 3}" + 1 :: Sum Int)
  print (sconcat (Min 3 :| [Min 1]), mempty :: Max Bool, Semigroup.First 1 <> Semigroup.First 2, WrapMonoid "a" <> mempty)
  print (Min (Arg 1 'a') <> Min (Arg 1 'b'), Max (Arg 1 'a') <> Max (Arg 1 'b'), take 5 (cycle1 "ab"), stimes 0 (Sum 2))
  print (Just (Identity (-1)), Const 2 :: Const Int (), Compose [Just 1], read "( Identity 3 )" * 2 :: Identity Int)
  print (liftA2 (+) (Compose [Just 1, Nothing]) (pure 2), sum (Compose [[1, 2], [3]]), getConst (traverse (Const . show) [1, 2]))
  print (bimap show not (1, True), first succ (Left 1 :: Either Int ()), second length ('a', 'b', "cd"), swap (1, 'a'))
  print (MkSolo 1, getSolo (Solo 'a'), bool 'f' 't' True, either absurd id (Right 1), Functor.unzip (Just (1, 2)))
  print (fmapDefault succ "ab", foldMapDefault Sum [1, 2], coerce [Sum (1 :: Int)] :: [Int], showListWith showString ["a", "b"] "")
  mapAccumM (\total x -> print x >> return (total + x, total)) 0 [1, 2] >>= print
  let items = 3 :| [1, 1, 2] :: NonEmpty Int
  print (NonEmpty.sort items, NonEmpty.group items, NonEmpty.groupAllWith odd (toList items), NonEmpty.scanl1 (+) items)
  print (NonEmpty.inits1 items, NonEmpty.tails1 items, NonEmpty.intersperse 0 items, NonEmpty.nub items, items NonEmpty.!! 3)
  print (NonEmpty.take 3 (NonEmpty.cycle (1 :| [2])), NonEmpty.transpose (items :| [0 :| []]), NonEmpty.uncons items)
  let values = [toDyn 'a', toDyn not, toDyn [Just True]]
  print (values, map fromDynamic values :: [Maybe Char], fromDyn (dynApp (toDyn not) (toDyn True)) True)
  print (dynApply (toDyn not) (toDyn 'a'), dynTypeRep (toDyn ()))
  print (succ (Down 'b'), take 3 [Down True ..], [Down 5 .. Down (3 :: Int)], fromEnum (Down 'a'), sqrt (Down 4), floor (Down 1.5))
  print (range (Down 1, Down 2), index ((0, 0, 0, 0, 0, 0), (1, 1, 1, 1, 1, 2)) (1, 0, 0, 0, 1, 2), fmap succ (1, 2, 3, 4, 5, 6))
