spare :: Int
spare = 1 -- warns unused-top-binds

main :: IO ()
main = pure ()
