{-# LANGUAGE DeepSubsumption, ImplicitParams, MultiWayIf, RecordWildCards, RecursiveDo, TypeAbstractions #-}
module Terms where

data Point = Point { across, up :: Int }

steer :: Point -> Bool -> [Point]
steer p isLeft = if isLeft then [p { across = -up p }] else [Point { across = 0, up = 1 }]

spread :: [Maybe Char] -> ([Char], [Bool])
spread marks = ([c | Just c <- marks], if | null marks -> [] | otherwise -> [False ..])

both :: (forall a. a -> a) -> Bool
both same = let flag = same True in (flag &&) ((|| False) flag)

below = \b -> (&& b)

use :: Bool
use = both id

ask :: IO Int
ask = do
  ['y'] <- getLine
  let ?base = 'a' in pure @IO (fromEnum (?base :: Char))

late :: Int -> forall a. a -> a
late _ @b (x :: b) = x

early :: Int -> Bool -> Bool
early = late

flag :: Bool
flag = late 0 True

height Point {..} = up

knot :: Maybe String
knot = do { rec { xs <- Just ('x' : xs) }; Just xs }

isEven n = n == 'a' || isOdd n
isOdd n = isEven n
