{-# LANGUAGE ImplicitParams, PatternSynonyms, UndecidableInstances, UndecidableSuperClasses, ViewPatterns #-}
{-# LANGUAGE AllowAmbiguousTypes, GADTs #-}
import GHC.Stack

pattern Caller :: HasCallStack => [String] -> a
pattern Caller names <- (const (map fst (getCallStack callStack)) -> names)

class c => Packed c
instance c => Packed c

width :: Packed (?columns :: Int) => Int
width = ?columns

narrowed :: Packed (?columns :: Int) => Int
narrowed = let ?columns = 40 in width

data Is c where Columns :: Is (?columns :: Int)

revealed :: c => Is c -> Int
revealed proof = let ?columns = 20 :: Int in case proof of Columns -> ?columns

main :: IO ()
main = do
  case () of Caller names -> print names
  let ?columns = 80
  print (width, narrowed, revealed Columns)
