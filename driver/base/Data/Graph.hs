{-# LANGUAGE PatternSynonyms, ViewPatterns #-}

-- | Graphs as arrays of neighbours, and what depth-first search finds in them (King and Launchbury, "Structuring
-- depth-first search algorithms in Haskell", 1995).
module Data.Graph
  ( Graph, Bounds, Edge, Vertex, Table, graphFromEdges, graphFromEdges', buildG, vertices, edges, outdegree, indegree
  , transposeG, dfs, dff, topSort, reverseTopSort, components, scc, bcc, reachable, path
  , SCC (AcyclicSCC, NECyclicSCC, CyclicSCC), stronglyConnComp, stronglyConnCompR, flattenSCC, flattenSCCs
  , Tree (..), Forest
  ) where

import Control.DeepSeq (NFData (..))
import Data.Array
import Data.Data (Data)
import Data.Foldable (toList)
import Data.Foldable1 (Foldable1 (foldMap1))
import Data.Functor.Classes
import Data.List (sortOn)
import Data.List.NonEmpty (NonEmpty (..))
import qualified Data.Map as Map
import Data.Maybe (mapMaybe)
import Data.Tree
import GHC.Generics (Generic, Generic1)
import Skolem.Builtin (MutableBytes, ST, bytesNew, bytesRead, bytesWrite, stRun)

type Vertex = Int

type Edge = (Vertex, Vertex)

type Bounds = (Vertex, Vertex)

type Table a = Array Vertex a

type Graph = Array Vertex [Vertex]

-- * Building

buildG :: Bounds -> [Edge] -> Graph
buildG = accumArray (flip (:)) []

-- | The vertices are numbered in the order of their keys. An edge to an unknown key is dropped.
graphFromEdges :: Ord key => [(node, key, [key])] -> (Graph, Vertex -> (node, key, [key]), key -> Maybe Vertex)
graphFromEdges nodes = (fmap (\(_, _, targets) -> mapMaybe vertexOf targets) table, (table !), vertexOf)
  where
    table = listArray (0, length nodes - 1) (sortOn (\(_, key, _) -> key) nodes)
    numbers = Map.fromAscList [(key, vertex) | (vertex, (_, key, _)) <- assocs table]
    vertexOf key = Map.lookup key numbers

graphFromEdges' :: Ord key => [(node, key, [key])] -> (Graph, Vertex -> (node, key, [key]))
graphFromEdges' nodes = let (graph, nodeOf, _) = graphFromEdges nodes in (graph, nodeOf)

vertices :: Graph -> [Vertex]
vertices = indices

edges, reversedEdges :: Graph -> [Edge]
edges graph = [(source, target) | (source, targets) <- assocs graph, target <- targets]
reversedEdges graph = [(target, source) | (source, target) <- edges graph]

outdegree, indegree :: Graph -> Array Vertex Int
outdegree = fmap length
indegree = outdegree . transposeG

transposeG :: Graph -> Graph
transposeG graph = buildG (bounds graph) (reversedEdges graph)

-- * Searching

dfs :: Graph -> [Vertex] -> [Tree Vertex]
dfs graph roots = stRun (bytesNew (rangeSize (bounds graph)) >>= \seen -> visit seen roots)
  where
    visit :: MutableBytes s -> [Vertex] -> ST s [Tree Vertex]
    visit _ [] = return []
    visit seen (vertex : others) = let place = index (bounds graph) vertex in bytesRead seen place >>= \mark ->
      if mark /= 0 then visit seen others else do
        bytesWrite seen place 1
        below <- visit seen (graph ! vertex)
        (Node vertex below :) <$> visit seen others

dff, components, scc :: Graph -> [Tree Vertex]
dff graph = dfs graph (vertices graph)
components graph = dff (buildG (bounds graph) (edges graph ++ reversedEdges graph))
scc graph = dfs graph (topSort (transposeG graph))

topSort, reverseTopSort :: Graph -> [Vertex]
topSort = reverse . reverseTopSort
reverseTopSort graph = foldr finished [] (dff graph)
  where
    finished :: Tree Vertex -> [Vertex] -> [Vertex]
    finished (Node vertex below) later = foldr finished (vertex : later) below

reachable :: Graph -> Vertex -> [Vertex]
reachable graph start = concatMap flatten (dfs graph [start])

path :: Graph -> Vertex -> Vertex -> Bool
path graph start end = end `elem` reachable graph start

-- | Of a subtree of the search: the earliest vertex that an edge from it reaches, the vertices that share a component
-- with its root's parent, and the components that hang from those.
data Block = Block !Int ([Vertex] -> [Vertex]) ([Tree [Vertex]] -> [Tree [Vertex]])

-- | The graph has every edge in both directions.
bcc :: Graph -> [Tree [Vertex]]
bcc graph = [closed root (summarise tree) | Node root below <- forest, tree <- below]
  where
    forest :: [Tree Vertex]
    forest = dff graph
    visited :: Table Int
    visited = array (bounds graph) (zip (concatMap flatten forest) [0 ..])
    closed :: Vertex -> Block -> Tree [Vertex]
    closed vertex (Block _ members hanging) = Node (vertex : members []) (hanging [])
    summarise :: Tree Vertex -> Block
    summarise (Node vertex below) = foldl' absorb (Block nearest (vertex :) id) (map summarise below)
      where
        nearest = minimum (map (visited !) (vertex : graph ! vertex))
        absorb (Block earliest members hanging) child@(Block reached more further)
          | reached < visited ! vertex = Block (min earliest reached) (members . more) (hanging . further)
          | otherwise = Block earliest members (hanging . (closed vertex child :))

-- * Strongly connected components

data SCC vertex = AcyclicSCC vertex | NECyclicSCC !(NonEmpty vertex)
  deriving (Eq, Show, Read, Functor, Foldable, Traversable, Data, Generic, Generic1)

pattern CyclicSCC :: [vertex] -> SCC vertex
pattern CyclicSCC members <- NECyclicSCC (toList -> members)
  where
    CyclicSCC [] = errorWithoutStackTrace "CyclicSCC: an argument cannot be an empty list"
    CyclicSCC (first : others) = NECyclicSCC (first :| others)

{-# COMPLETE AcyclicSCC, CyclicSCC #-}

instance Foldable1 SCC where
  foldMap1 f (AcyclicSCC vertex) = f vertex
  foldMap1 f (NECyclicSCC members) = foldMap1 f members

instance NFData a => NFData (SCC a) where
  rnf = rnf . toList

instance Eq1 SCC where
  liftEq same (AcyclicSCC x) (AcyclicSCC y) = same x y
  liftEq same (NECyclicSCC xs) (NECyclicSCC ys) = liftEq same xs ys
  liftEq _ _ _ = False

instance Show1 SCC where
  liftShowsPrec one _ context (AcyclicSCC vertex) = showsUnaryWith one "AcyclicSCC" context vertex
  liftShowsPrec one many context (NECyclicSCC members) =
    showsUnaryWith (liftShowsPrec one many) "NECyclicSCC" context members

instance Read1 SCC where
  liftReadsPrec one many = readsData $
    readsUnaryWith one "AcyclicSCC" AcyclicSCC
      <> readsUnaryWith (liftReadsPrec one many) "NECyclicSCC" NECyclicSCC
      <> readsUnaryWith (const many) "CyclicSCC" CyclicSCC

flattenSCC :: SCC vertex -> [vertex]
flattenSCC = toList

flattenSCCs :: [SCC a] -> [a]
flattenSCCs = concatMap toList

-- | Each comes after those that it has an edge to.
stronglyConnComp :: Ord key => [(node, key, [key])] -> [SCC node]
stronglyConnComp = map (fmap (\(node, _, _) -> node)) . stronglyConnCompR

stronglyConnCompR :: Ord key => [(node, key, [key])] -> [SCC (node, key, [key])]
stronglyConnCompR nodes = map (fmap nodeOf . classify) (scc graph)
  where
    (graph, nodeOf) = graphFromEdges' nodes
    classify :: Tree Vertex -> SCC Vertex
    classify (Node vertex []) | vertex `notElem` graph ! vertex = AcyclicSCC vertex
    classify (Node vertex below) = NECyclicSCC (vertex :| concatMap flatten below)
