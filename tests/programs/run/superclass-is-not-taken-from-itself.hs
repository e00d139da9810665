-- `Twice a` has `Size (Pair a)` as a superclass of a superclass, but only by way of the very instance
-- that is being defined. Taking it from there would loop.
class Size a where size :: a -> Int
class Size a => Heavy a where weight :: a -> Int
class (Heavy a, Heavy (Pair a)) => Twice a

data Pair a = Pair a a

instance Size a => Size (Pair a) where size (Pair x y) = size x + size y
instance Twice a => Heavy (Pair a) where weight pair = 10 * size pair

instance Size Bool where size _ = 1
instance Heavy Bool where weight _ = 1
instance Twice Bool

main :: IO ()
main = print (weight (Pair True False))
