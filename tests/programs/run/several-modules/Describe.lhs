> module Describe (describe) where
> import Shape.Square

> describe :: Square -> String
> describe square = show square ++ " has area " ++ show (area square)
