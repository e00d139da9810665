import Shapes (area)

flipAll (flags :: [b]) = map not flags

main :: IO ()
main = print ("😀", area (lenght "ab"), flipAll [])
