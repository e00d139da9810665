import Control.Monad
import Data.Array
import Data.Data
import Data.Int
import Data.List.NonEmpty (NonEmpty (..))
import Data.Maybe
import Data.Ratio

data Term a = Number a | Term a :+ Term a | Call {callee :: String, arguments :: [Term a]}
  deriving (Data, Show)

everywhere :: (forall a. Data a => a -> a) -> Data b => b -> b
everywhere f = f . gmapT (everywhere f)

collect :: (Typeable a, Data b) => b -> [a]
collect x = maybeToList (cast x) ++ concat (gmapQ collect x)

halve :: Data a => a -> Maybe a
halve x = do
  n :: Int <- cast x
  guard (even n)
  cast (n `div` 2)

smallest :: forall a. Data a => a
smallest = fromConstrB smallest (if isAlgType ty then indexConstr ty 1 else fromJust (readConstr ty "0"))
  where
    ty = dataTypeOf (undefined :: a)

newtype Depth a = Depth (a -> Int)

-- | Counts the elements of a list of any type, and gives zero for all else.
listLength :: Data a => a -> Int
listLength = case dataCast1 (Depth (length @[])) of
  Just (Depth count) -> count
  Nothing -> const 0

describe :: Data a => a -> IO ()
describe x = print (dataTypeOf x, toConstr x, constrRep (toConstr x))

main :: IO ()
main = do
  let term = Call "f" [Number 1 :+ Number 2, Number (3 :: Int)]
  print (everywhere (\x -> fromMaybe x (cast . (* (10 :: Int)) =<< cast x)) term)
  print (collect term :: [Int], collect term :: [Char])
  print [(c, constrIndex c, constrFields c, constrFixity c) | c <- dataTypeConstrs (dataTypeOf term)]
  print (gmapQl (++) "<" (show . toConstr) term, gmapQr (++) ">" (show . toConstr) term, gmapQi 1 toConstr term)
  let triple = (1, 4, 6) :: (Int, Int, Int)
  print (gmapM halve triple, gmapMp halve triple, gmapMo halve triple, gmapMp halve ('a', 'b'))
  print (smallest :: (Term Double, Maybe Int, Ordering, Int8), listLength "abc", listLength (Just 'a'))
  describe term >> describe "a" >> describe ('a' :| "") >> describe (Just ()) >> describe ((), ())
  describe 'a' >> describe (1.5 :: Float) >> describe (2 :: Integer) >> describe (3 :: Int16) >> describe (1 % 2 :: Rational)
  print (gmapT (\x -> fromMaybe x (cast "xy")) (listArray (1, 2 :: Int) "ab"), isNorepType (mkNoRepType "T"))
  let ty = mkDataType "A.B.T" [mkConstr ty "K" [] Prefix, mkConstr ty "L" [] Prefix]
  print (constrIndex <$> readConstr ty "L", repConstr ty (AlgConstr 1), maxConstrIndex ty)
  print (tyconModule (dataTypeName ty), tyconUQname (dataTypeName ty))
