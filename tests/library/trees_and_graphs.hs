-- The order of what a search finds is GHC's, and the components are those that reachability defines.
import Control.Monad.Fix (mfix)
import Data.Functor.Classes
import Data.Graph
import Data.List (nub, sort)
import Data.Tree

randoms :: Int -> [Int]
randoms = map (`div` 65536) . drop 1 . iterate (\seed -> (seed * 1103515245 + 12345) `mod` 2147483648)

brief :: Show a => [Tree a] -> String
brief = unwords . map (foldTree (\label below -> show label ++ if null below then "" else "(" ++ unwords below ++ ")"))

main :: IO ()
main = do
  let tree = unfoldTree (\n -> (n, [m | m <- [2 * n, 2 * n + 1], m < 7])) (1 :: Int)
  print (flatten tree, levels tree, sum tree, take 3 (levels (unfoldTree (\c -> (c, [c, succ c])) 'a')))
  putStr (drawForest [fmap show tree, Node "two\nlines" [Node "and\nmore" [Node "x" []], Node "y" []]])
  putStrLn (brief [tree >>= \n -> Node n [Node 0 [] | n > 4], (+) <$> Node 10 [Node 20 []] <*> tree])
  print (fmap (== tree) (unfoldTreeM_BF (\n -> ([n], (n, [m | m <- [2 * n, 2 * n + 1], m < 7]))) 1))
  putStrLn (brief [fmap (take 2) (mfix (\xs -> Node (1 : xs) [Node (2 : xs) []]))])
  print (showsPrec1 11 tree "" == showsPrec 11 tree "", map ((== tree) . fst) (readsPrec1 0 (show tree)), read (show tree) == tree)
  print (stronglyConnComp [("a", 1, [2]), ("b", 2, [3, 9]), ("c", 3, [1, 4]), ("d", 4, [4]), ("e", 5, [1])])
  print [members | CyclicSCC members <- stronglyConnCompR [((), 'x', "y"), ((), 'y', "x"), ((), 'z', "")]]
  flip mapM_ [1 .. 8] $ \seed -> do
    let arrows = take (6 + seed) (zip (map (`mod` 9) (randoms seed)) (map (`mod` 9) (randoms (seed + 50))))
        graph = buildG (0, 8) arrows
        mutual = nub [[w | w <- vertices graph, path graph v w && path graph w v] | v <- vertices graph]
    mapM_ putStrLn [brief (scc graph), brief (components graph), brief (bcc (buildG (0, 8) (arrows ++ edges (transposeG graph))))]
    print (topSort graph, reachable graph 0, sort (map (sort . flatten) (scc graph)) == mutual)
