{-# LANGUAGE GADTs, TypeAbstractions #-}

-- Safe casts. `Typeable a` is a description of `a` at run time. Comparing two descriptions gives a
-- proof that the types are equal, and matching that proof works like matching any GADT.

import Data.Maybe (mapMaybe)
import Data.Typeable

data Anything where
  Anything :: forall a. Typeable a => a -> Anything

-- The caller chooses the type to look for.
select :: Typeable wanted => [Anything] -> [wanted]
select = mapMaybe (\(Anything x) -> cast x)

describe :: Anything -> String
describe (Anything @a x)
  | Just Refl <- eqT @a @Int = "an Int, one less than " ++ show (x + 1)
  | Just Refl <- eqT @a @String = "a String of " ++ show (length x) ++ " characters"
  | otherwise = "something of type " ++ show (typeOf x)

things :: [Anything]
things = [Anything (41 :: Int), Anything "skolem", Anything not, Anything (Just 'c'), Anything (1 :: Int)]

main :: IO ()
main = do
  mapM_ (putStrLn . describe) things
  print (sum (select @Int things))
  print [f True | f <- select @(Bool -> Bool) things]
