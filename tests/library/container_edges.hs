{-# LANGUAGE OverloadedStrings #-}
-- Messages, strictness and the instances that containers, text and bytestring have of other packages' classes.
import qualified Control.Category as Category
import Control.DeepSeq
import Control.Exception
import Data.Bifoldable (biList)
import qualified Data.ByteString as Bytes
import qualified Data.ByteString.Lazy as LazyBytes
import Data.Data
import Data.Functor.Classes
import qualified Data.IntMap as IntMap
import qualified Data.IntMap.Strict as Strict
import qualified Data.IntSet as IntSet
import qualified Data.Map as Map
import qualified Data.Map.Merge.Lazy as LazyMerge
import qualified Data.Map.Merge.Strict as StrictMerge
import qualified Data.Sequence as Seq
import qualified Data.Set as Set
import qualified Data.Text as Text
import qualified Data.Text.Lazy as LazyText
import Data.Tree (Tree (..))
import qualified GHC.IsList as IsList

attempt :: Show a => a -> IO ()
attempt x = (evaluate (length (show x)) >> print x) `catch` \(ErrorCall message) -> putStrLn ("! " ++ message)

describe :: Data a => a -> IO ()
describe x = print (toConstr x, dataTypeOf x, gmapQ (show . typeOf) x)

main :: IO ()
main = do
  let none = IntMap.empty :: IntMap.IntMap Int
      one = IntMap.singleton 1 (1 :: Int)
      letters = Map.fromList [('a', 1), ('b', 2 :: Int)]
      nothing = Seq.empty :: Seq.Seq Int
      bomb = error "evaluated" :: Int
  mapM_ attempt [none IntMap.! 3, fst (IntMap.findMin none), maximum none, IntSet.findMax IntSet.empty, Seq.index nothing (-1), foldr1 (+) nothing]
  attempt (IntMap.updateMin Just none)
  attempt (IntMap.updateLookupWithKey (\_ x -> Just (x + 1)) 1 one, IntSet.fromRange (-1, 2))
  mapM_ attempt [Seq.replicate (-1) 1, Seq.fromFunction (-1) id, Seq.cycleTaking 2 nothing, Seq.scanl1 (+) nothing]
  attempt (Seq.viewl ("ab" :: Seq.Seq Char), Seq.viewr (Seq.fromList [1, 2]), Seq.replicateA 2 [False, True])

  mapM_ (attempt . length) [IntMap.insert 2 bomb one, Strict.insert 2 bomb one, IntMap.map (+ bomb) one, Strict.adjust (+ bomb) 1 one]
  mapM_ (attempt . length) [Seq.adjust (+ bomb) 0 (pure 1), Seq.adjust' (+ bomb) 0 (pure 1), force (Seq.fromList [bomb])]
  mapM_ (\tactic -> attempt (length (LazyMerge.merge tactic LazyMerge.dropMissing (LazyMerge.zipWithMatched (\_ -> (+))) letters mempty)))
    [LazyMerge.mapMissing (\_ _ -> bomb), StrictMerge.mapMissing (\_ _ -> bomb), LazyMerge.filterMissing (\_ -> odd) Category.. pure 2]
  mapM_ attempt [rnf (Map.singleton 'a' [bomb]), rnf (Node 1 [Node bomb []]), rnf (Set.singleton [bomb]), rnf ("text" :: Text.Text)]

  print (biList (Map.map toEnum letters), Map.fromArgSet (Map.argSet letters), liftEq (<) letters (fmap succ letters), compare1 one none)
  print (showsPrec1 11 letters "", showsPrec1 0 (Set.singleton 'a') "", readsPrec1 0 "fromList [(1,'x')]" :: [(IntMap.IntMap Char, String)])
  print (IsList.fromList [2, 1] :: IntSet.IntSet, IsList.toList letters, IsList.toList ("ab" :: Bytes.ByteString))
  describe letters >> describe one >> describe (Seq.singleton 'a') >> describe (Text.pack "a") >> describe (Bytes.pack [1])
  putStr (concat [Set.showTreeWith hangs isWide (Set.fromList [2, 1, 3, 4]) | hangs <- [True, False], isWide <- [False, True]])
  print (IsList.toList ("ab" :: LazyBytes.ByteString), IsList.toList ("ab" :: LazyText.Text), IsList.toList ("ab" :: Text.Text))
