-- Functions, booleans, pairs and the small data types.

infixr 9 .
infixr 5 :|
infixr 3 &&
infixr 2 ||
infixr 0 $, $!, `seq`

type String = [Char]

data Maybe a = Nothing | Just a
  deriving (Eq, Ord, Show, Read)

data Either a b = Left a | Right b
  deriving (Eq, Ord, Show, Read)

data NonEmpty a = a :| [a]
  deriving (Eq, Ord, Show, Read)

class IsString a where
  fromString :: String -> a

-- The equality lets a literal under OverloadedStrings be a list of a type not yet known.
instance (a ~ Char) => IsString [a] where
  fromString text = text

id :: a -> a
id x = x

const :: a -> b -> a
const x _ = x

(.) :: (b -> c) -> (a -> b) -> a -> c
(.) f g = \x -> f (g x)

flip :: (a -> b -> c) -> b -> a -> c
flip f x y = f y x

($) :: forall repa repb (a :: Primitive.TYPE repa) (b :: Primitive.TYPE repb). (a -> b) -> a -> b
($) f = f

($!) :: forall r a (b :: Primitive.TYPE r). (a -> b) -> a -> b
($!) f !x = f x

seq :: forall {r} a (b :: Primitive.TYPE r). a -> b -> b
seq !_ y = y

until :: (a -> Bool) -> (a -> a) -> a -> a
until done next x = if done x then x else until done next (next x)

asTypeOf :: a -> a -> a
asTypeOf x _ = x

otherwise :: Bool
otherwise = True

not :: Bool -> Bool
not True = False
not False = True

(&&) :: Bool -> Bool -> Bool
True && b = b
False && _ = False

(||) :: Bool -> Bool -> Bool
True || _ = True
False || b = b

maybe :: b -> (a -> b) -> Maybe a -> b
maybe nothing _ Nothing = nothing
maybe _ just (Just x) = just x

either :: (a -> c) -> (b -> c) -> Either a b -> c
either left _ (Left x) = left x
either _ right (Right y) = right y

fst :: (a, b) -> a
fst (x, _) = x

snd :: (a, b) -> b
snd (_, y) = y

curry :: ((a, b) -> c) -> a -> b -> c
curry f x y = f (x, y)

uncurry :: (a -> b -> c) -> (a, b) -> c
uncurry f pair = f (fst pair) (snd pair)
