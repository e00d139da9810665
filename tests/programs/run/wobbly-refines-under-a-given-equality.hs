-- skolem: --dialect wobbly
{-# LANGUAGE GADTs #-}

-- Only the context says that the rigid `hidden` is a `Tag a`, and matching it must still refine `a`.
data Tag a where List :: element -> Tag [element]
data Box b where Box :: (b ~ hidden) => hidden -> Box b

twice :: Box (Tag a) -> a
twice (Box tag) = case tag of List x -> [x, x]

main :: IO ()
main = putStrLn (twice (Box (List 'z')))
