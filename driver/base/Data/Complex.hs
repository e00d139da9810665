-- | Complex numbers.
module Data.Complex (Complex (..), realPart, imagPart, mkPolar, cis, polar, magnitude, phase, conjugate) where

infix 6 :+

data Complex a = !a :+ !a
  deriving (Eq, Show, Read)

realPart :: Complex a -> a
realPart (x :+ _) = x

imagPart :: Complex a -> a
imagPart (_ :+ y) = y

conjugate :: Num a => Complex a -> Complex a
conjugate (x :+ y) = x :+ negate y

mkPolar :: Floating a => a -> a -> Complex a
mkPolar radius angle = radius * cos angle :+ radius * sin angle

cis :: Floating a => a -> Complex a
cis angle = cos angle :+ sin angle

polar :: RealFloat a => Complex a -> (a, a)
polar z = (magnitude z, phase z)

magnitude :: RealFloat a => Complex a -> a
magnitude z = case normalised z of
  (x :+ y, scale) -> scaleFloat scale (sqrt (x * x + y * y))

-- Scales by a power of the radix, which is exact, so that squaring a part cannot overflow.
normalised :: RealFloat a => Complex a -> (Complex a, Int)
normalised (x :+ y) = (scaleFloat (negate scale) x :+ scaleFloat (negate scale) y, scale)
  where
    !scale = max (exponent x) (exponent y)

phase :: RealFloat a => Complex a -> a
phase (x :+ y) = if x == 0 && y == 0 then 0 else atan2 y x

timesI :: Num a => Complex a -> Complex a
timesI (x :+ y) = negate y :+ x

overI :: Num a => Complex a -> Complex a
overI (x :+ y) = y :+ negate x

instance RealFloat a => Num (Complex a) where
  (a :+ b) + (c :+ d) = (a + c) :+ (b + d)
  (a :+ b) - (c :+ d) = (a - c) :+ (b - d)
  (a :+ b) * (c :+ d) = (a * c - b * d) :+ (a * d + b * c)
  negate (x :+ y) = negate x :+ negate y
  abs z = magnitude z :+ 0
  signum z@(x :+ y) = if x == 0 && y == 0 then 0 :+ 0 else let size = magnitude z in x / size :+ y / size
  fromInteger n = fromInteger n :+ 0

instance RealFloat a => Fractional (Complex a) where
  (a :+ b) / divisor@(c :+ d) = case normalised divisor of
    (c' :+ d', _) -> let size = c * c' + d * d' in (a * c' + b * d') / size :+ (b * c' - a * d') / size
  fromRational x = fromRational x :+ 0

instance RealFloat a => Floating (Complex a) where
  pi = pi :+ 0
  exp (x :+ y) = mkPolar (exp x) y
  log z = log (magnitude z) :+ phase z
  z@(x :+ y) ** power@(real :+ _)
    | power == 0 = 1
    | x == 0 && y == 0 = bySign 0 infinity
    | isInfinite x || isInfinite y = bySign infinity 0
    | otherwise = exp (log z * power)
    where
      infinity = 1 / 0
      bySign ifPositive ifNegative
        | real > 0 = ifPositive :+ 0
        | real < 0 = ifNegative :+ 0
        | otherwise = 0 / 0 :+ 0 / 0
  sqrt z@(x :+ y)
    | x == 0 && y == 0 = 0
    | x < 0 = smaller :+ signed larger
    | otherwise = larger :+ signed smaller
    where
      larger = sqrt ((magnitude z + abs x) / 2)
      smaller = abs y / (larger * 2)
      signed part = if y < 0 then negate part else part
  sin (x :+ y) = sin x * cosh y :+ cos x * sinh y
  cos (x :+ y) = cos x * cosh y :+ negate (sin x * sinh y)
  sinh (x :+ y) = cos y * sinh x :+ sin y * cosh x
  cosh (x :+ y) = cos y * cosh x :+ sin y * sinh x
  asin z = overI (log (timesI z + sqrt (1 - z * z)))
  acos z = overI (log (z + timesI (sqrt (1 - z * z))))
  atan z@(x :+ y) = overI (log (((1 - y) :+ x) / sqrt (1 + z * z)))
  asinh z = log (z + sqrt (z * z + 1))
  acosh z = log (z + sqrt (z + 1) * sqrt (z - 1))
  atanh z = log ((1 + z) / (1 - z)) / 2

instance Functor Complex where
  fmap f (x :+ y) = f x :+ f y

instance Applicative Complex where
  pure x = x :+ x
  (f :+ g) <*> (x :+ y) = f x :+ g y

instance Monad Complex where
  (x :+ y) >>= next = realPart (next x) :+ imagPart (next y)

instance Foldable Complex where
  foldr f end (x :+ y) = f x (f y end)

instance Traversable Complex where
  traverse f (x :+ y) = liftA2 (:+) (f x) (f y)
