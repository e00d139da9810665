-- skolem: --dialect wobbly
{-# LANGUAGE GADTs #-}

-- The context gives `b ~ a`. Once `Number` has refined `a`, that must give `b ~ Int` too.
data Tag a where Number :: Tag Int
data Same b where Same :: (b ~ a) => Tag a -> Same b

value :: Same b -> b
value (Same Number) = length "four"

main :: IO ()
main = print (value (Same Number))
