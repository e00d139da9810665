module Reach where

implicit :: a -> [a]
implicit x = [y]
  where
    y :: a
    y = x

parenthesised :: (forall a. a -> a)
parenthesised x = (x :: a)

applied :: Show a => a -> String
applied = show @a

bound :: forall a. a -> a
(bound, _) = (\x -> (x :: a), ())
