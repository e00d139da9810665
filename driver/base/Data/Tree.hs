-- | Trees whose nodes have a label and any number of children.
module Data.Tree
  ( Tree (..), Forest, unfoldTree, unfoldForest, unfoldTreeM, unfoldForestM, unfoldTreeM_BF, unfoldForestM_BF, foldTree
  , flatten, levels, drawTree, drawForest
  ) where

import Control.DeepSeq (NFData (..))
import Control.Monad (ap)
import Control.Monad.Fix (MonadFix (..), fix)
import Control.Monad.Zip (MonadZip (..))
import Data.Data (Data)
import Data.Foldable (toList)
import Data.Foldable1 (Foldable1 (foldMap1, toNonEmpty))
import Data.Functor.Classes
import Data.List (mapAccumL)
import Data.List.NonEmpty (NonEmpty (..))
import GHC.Generics (Generic, Generic1)

data Tree a = Node {rootLabel :: a, subForest :: [Tree a]}
  deriving (Eq, Ord, Show, Read, Functor, Traversable, Data, Generic, Generic1)

type Forest a = [Tree a]

instance Foldable Tree where
  foldr f end (Node label children) = f label (foldr (flip (foldr f)) end children)
  null _ = False

instance Foldable1 Tree where
  foldMap1 f = foldMap1 f . toNonEmpty
  toNonEmpty (Node label children) = label :| concatMap flatten children

instance Applicative Tree where
  pure label = Node label []
  (<*>) = ap

instance Monad Tree where
  Node label children >>= next = case next label of Node new grown -> Node new (grown ++ map (>>= next) children)

instance MonadFix Tree where
  mfix f = case fix (f . rootLabel) of
    Node label children -> Node label [mfix ((!! position) . subForest . f) | (position, _) <- zip [0 ..] children]

instance MonadZip Tree where
  mzipWith f (Node x xs) (Node y ys) = Node (f x y) (zipWith (mzipWith f) xs ys)

instance NFData a => NFData (Tree a) where
  rnf (Node label children) = rnf label `seq` rnf children

instance Eq1 Tree where
  liftEq same (Node x xs) (Node y ys) = same x y && liftEq (liftEq same) xs ys

instance Ord1 Tree where
  liftCompare order (Node x xs) (Node y ys) = order x y <> liftCompare (liftCompare order) xs ys

instance Show1 Tree where
  liftShowsPrec showLabel showLabels context (Node label children) = showParen (context > 10) $
    showString "Node {rootLabel = " . showLabel 0 label . showString ", subForest = "
      . liftShowList showLabel showLabels children . showChar '}'

instance Read1 Tree where
  liftReadsPrec readLabel readLabels context = readParen (context > 10) $ \input -> do
    (label, rest) <- after ["Node", "{", "rootLabel", "="] input >>= readLabel 0
    (children, end) <- after [",", "subForest", "="] rest >>= liftReadList readLabel readLabels
    map (Node label children,) (after ["}"] end)
    where
      after :: [String] -> String -> [String]
      after [] input = [input]
      after (wanted : others) input = [end | (token, rest) <- lex input, token == wanted, end <- after others rest]

unfoldTree :: (b -> (a, [b])) -> b -> Tree a
unfoldTree grow seed = let (label, seeds) = grow seed in Node label (unfoldForest grow seeds)

unfoldForest :: (b -> (a, [b])) -> [b] -> [Tree a]
unfoldForest grow = map (unfoldTree grow)

unfoldTreeM, unfoldTreeM_BF :: Monad m => (b -> m (a, [b])) -> b -> m (Tree a)
unfoldTreeM grow seed = grow seed >>= \(label, seeds) -> Node label <$> unfoldForestM grow seeds
unfoldTreeM_BF grow seed = grow seed >>= \(label, seeds) -> Node label <$> unfoldForestM_BF grow seeds

unfoldForestM, unfoldForestM_BF :: Monad m => (b -> m (a, [b])) -> [b] -> m [Tree a]
unfoldForestM grow = mapM (unfoldTreeM grow)
unfoldForestM_BF _ [] = return []
unfoldForestM_BF grow seeds = do
  level <- mapM grow seeds
  below <- unfoldForestM_BF grow (concatMap snd level)
  return (snd (mapAccumL adopt below level))
  where
    adopt trees (label, own) = case splitAt (length own) trees of (children, others) -> (others, Node label children)

foldTree :: (a -> [b] -> b) -> Tree a -> b
foldTree f (Node label children) = f label (map (foldTree f) children)

flatten :: Tree a -> [a]
flatten = toList

levels :: Tree a -> [[a]]
levels tree = go [tree]
  where
    go :: [Tree b] -> [[b]]
    go [] = []
    go level = map rootLabel level : go (concatMap subForest level)

drawTree :: Tree String -> String
drawTree = unlines . foldTree (\label drawings -> lines label ++ branches drawings)
  where
    branches :: [[String]] -> [String]
    branches [] = []
    branches [final] = hang "`- " "   " final
    branches (drawing : others) = hang "+- " "|  " drawing ++ branches others
    hang :: String -> String -> [String] -> [String]
    hang hook margin drawing = "|" : zipWith (++) (hook : repeat margin) drawing

drawForest :: [Tree String] -> String
drawForest = unlines . map drawTree
