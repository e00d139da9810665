import Control.Monad.Fix
import Data.Functor.Compose
import Data.Monoid
import Data.Type.Equality
import Data.Typeable
import qualified Type.Reflection as Indexed

data Pair a b = Pair a b deriving Show

main :: IO ()
main = do
  print (gcast @Char @Char @[] "ab", gcast "ab" :: Maybe [Int])
  print (gcast1 @[] @Maybe @Maybe [Just 'x'], gcast1 [Just 'x'] :: Maybe [[Char]])
  print (gcast2 [Pair 'x' True] :: Maybe [Pair Char Bool], gcast2 [Pair 'x' True] :: Maybe [Either Char Bool])
  print [typeOf1 (Pair 'x' id), typeOf2 (Pair id id), typeOf3 ((), id, id), typeOf4 ('x', id, id, id, id)]
  print [typeOf5 (id, id, id, id, id), typeOf6 (id, id, id, id, id, id), typeOf7 (id, id, id, id, id, id, id)]
  let wrapped :: Typeable a => Compose Indexed.TypeRep Maybe a
      wrapped = Compose Indexed.typeRep
  print (testEquality (wrapped :: Compose Indexed.TypeRep Maybe Int) (wrapped :: Compose Indexed.TypeRep Maybe Int))
  print (testEquality (wrapped :: Compose Indexed.TypeRep Maybe Int) (wrapped :: Compose Indexed.TypeRep Maybe Char))
  print (take 2 <$> mfix (\xs -> First (Just ('a' : xs))), take 2 <$> mfix (\xs -> Last (Just ('b' : xs))))
  print (take 2 <$> mfix (\xs -> Alt ['c' : xs, 'd' : xs]), take 2 <$> mfix (\xs -> Ap (Just ('e' : xs))))
