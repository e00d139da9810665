{-# LANGUAGE ImplicitParams #-}

import GHC.Stack

indented :: (?depth :: Int) => String -> String
indented text = replicate ?depth ' ' ++ text

nested :: (?depth :: Int) => [String] -> [String]
nested [] = []
nested (first : rest) = indented first : let ?depth = ?depth + 2 in nested rest

-- With a signature, `inner` takes the parameter where it is used. Without one, the monomorphism restriction fixes it.
signed, restricted :: Int
signed = let ?x = 1 in let { inner :: (?x :: Int) => Int; inner = ?x } in let ?x = 2 in inner
restricted = let ?x = 1 in let inner = ?x in let ?x = 2 :: Int in inner

callers :: HasCallStack => [(String, Int)]
callers = [(name, srcLocStartLine place) | (name, place) <- getCallStack callStack]

relay :: HasCallStack => [(String, Int)]
relay = callers

main :: IO ()
main = do
  let ?depth = 0
  mapM_ putStrLn (nested ["one", "two", "three"])
  print (signed, restricted)
  print (let { ?a = 'a'; ?b = 'b' } in let { ?a = ?b; ?b = ?a } in [?a, ?b])
  print relay
