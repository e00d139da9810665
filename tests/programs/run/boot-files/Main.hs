import Data.Typeable (typeOf)
import Forest
import Tree

main :: IO ()
main = do
  let tree = Node 'a' (Forest [leaf 'b', Node 'c' (Forest [leaf 'd'])])
  print tree
  print (size tree, labels (children tree), weigh (children tree), typeOf tree)
  print (describeAll [tree], paintAll (Forest [tree]), height (Tagged 7))
