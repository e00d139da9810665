{-# LANGUAGE AllowAmbiguousTypes, DataKinds, FunctionalDependencies, NamedFieldPuns #-}
{-# LANGUAGE OverloadedRecordDot, OverloadedRecordUpdate, RebindableSyntax #-}

import Prelude

class Slot label r a | label r -> a where
  getField :: r -> a
  setField :: r -> a -> r

instance Slot "left" (a, b) a where
  getField = fst
  setField (_, b) a = (a, b)

instance Slot "right" (a, b) b where
  getField = snd
  setField (a, _) b = (a, b)

main :: IO ()
main = do
  let tree = (('a', ("b", True)), 'c')
      right = False
  print (tree.left.right.left, (.left.left) tree)
  print tree {right = 'd', left.left = 'e', right = 'f'}
  print tree {left.right.right}
