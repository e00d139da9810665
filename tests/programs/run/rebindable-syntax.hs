{-# LANGUAGE RebindableSyntax, OverloadedStrings, NPlusKPatterns, PatternSynonyms, OverloadedLabels, DataKinds, AllowAmbiguousTypes #-}
import Prelude hiding (fromInteger, fromRational, negate, (>>=), (>>), fail)
import qualified Prelude as P
import GHC.TypeLits
import Data.Proxy

-- A state whose type changes from one statement to the next.
newtype Indexed i j a = Indexed { run :: i -> Either String (a, j) }

(>>=) :: Indexed i j a -> (a -> Indexed j k b) -> Indexed i k b
Indexed first >>= rest = Indexed (\i -> either Left (\(a, j) -> run (rest a) j) (first i))

(>>) :: Indexed i j a -> Indexed j k b -> Indexed i k b
first >> rest = first >>= const rest

fail :: String -> Indexed i j a
fail message = Indexed (\_ -> Left message)

change :: (i -> j) -> Indexed i j i
change f = Indexed (\i -> Right (i, f i))

fromInteger :: Integer -> Int
fromInteger n = P.fromInteger (n + n)

fromRational :: Rational -> String
fromRational = show

fromString :: String -> String
fromString = ('>' :)

negate :: Int -> Int
negate = succ

ifThenElse :: [a] -> b -> b -> b
ifThenElse items yes no = case items of { [] -> no; _ -> yes }

fromLabel :: forall name. KnownSymbol name => String
fromLabel = symbolVal (Proxy @name)

pattern Six :: Int
pattern Six = 3

describe :: Int -> String
describe Six = "six"
describe (-1) = "three"
describe (n + 5) = show n
describe _ = "other"

steps = do
  number <- change show
  ('4' : _) <- change length
  change (== number)

data Colour = Red | Green deriving (Eq, Ord, Show, Enum, Bounded, Read)

main = mapM_ putStrLn
  [ show (run steps 2), show (run steps 1), 1.5, show (-4), show [1 .. 2], if [()] then "full" else "empty"
  , unwords (map describe [Six, -1, 7, 1]), #some_name, #"two words", show (fromEnum Green, succ Red)
  , let (>>) = (++) in do { "a"; "b" }
  ]
