module Steps where

import Prelude hiding (fail, return, (>>), (>>=))

(>>=) :: (String, a) -> (a -> (String, b)) -> (String, b)
(before, value) >>= rest = let (after, result) = rest value in (before ++ "," ++ after, result)

(>>) :: (String, a) -> (String, b) -> (String, b)
(before, _) >> (after, result) = (before ++ ";" ++ after, result)

return :: a -> (String, a)
return = (,) "return"

fail :: String -> (String, Int)
fail message = (message, 0)

mfix :: (a -> (String, a)) -> (String, a)
mfix f = let (text, value) = f value in ("[" ++ text ++ "]", value)
