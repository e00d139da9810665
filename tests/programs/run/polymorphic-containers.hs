{-# LANGUAGE ImpredicativeTypes, PartialTypeSignatures, QuantifiedConstraints, UndecidableInstances #-}
{-# OPTIONS_GHC -Wno-partial-type-signatures #-}

-- Polymorphic types as arguments, constraints for all types, and signatures that leave parts out.
shuffles :: [forall a. [a] -> [a]]
shuffles = reverse : [drop 1, \xs -> xs ++ xs]

both :: (forall a. [a] -> [a]) -> ([Int], String)
both shuffle = (shuffle [1, 2, 3], shuffle "abc")

data Rose f a = Rose a (f (Rose f a))

instance (Show a, forall b. Show b => Show (f b)) => Show (Rose f a) where
  show (Rose label children) = show label ++ "/" ++ show children

largest :: _ => [_a] -> (_a, _)
largest xs = (maximum xs, show (length xs))

main :: IO ()
main = do
  mapM_ print (map both shuffles)
  print (Rose 'a' [Rose 'b' [], Rose 'c' []])
  print (Rose True (Just (Rose False Nothing)))
  print (largest "haskell", largest [2.5, 1 :: Double])
