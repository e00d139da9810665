{-# LANGUAGE DerivingVia, GADTs, MagicHash, StrictData, TypeFamilies #-}

import Control.Applicative
import Data.Functor.Identity
import Data.List.NonEmpty (NonEmpty (..))
import Data.Monoid
import Data.Ord
import Data.Proxy
import qualified Data.Semigroup as Semigroup
import GHC.Exts
import GHC.Generics
import System.Exit

class Outline f where
  outline :: f p -> [String]

instance (Datatype d, Outline f) => Outline (D1 d f) where
  outline x = show (datatypeName x, moduleName x, packageName x, isNewtype x) : outline (unM1 x)

instance (Constructor c, Outline f) => Outline (C1 c f) where
  outline x = show (conName x, conFixity x, conIsRecord x) : outline (unM1 x)

instance Selector s => Outline (S1 s f) where
  outline x = [show (selName x, selSourceUnpackedness x, selSourceStrictness x, selDecidedStrictness x)]

instance (Outline f, Outline g) => Outline (f :+: g) where
  outline (L1 x) = "left" : outline x
  outline (R1 x) = "right" : outline x

instance (Outline f, Outline g) => Outline (f :*: g) where
  outline (x :*: y) = ["("] ++ outline x ++ outline y ++ [")"]

instance Outline U1 where
  outline _ = []

describe :: (Generic a, Outline (Rep a)) => a -> IO ()
describe = putStrLn . unwords . outline . from

infixr 4 :&

data Mixed
  = Marked ~Int {-# UNPACK #-} !Int {-# NOUNPACK #-} Int
  | Int `Between` Int
  | Int :& Int
  | (:%) Int Int
  | Bare {}
  deriving (Generic, Show)

newtype Name = Name {text :: String} deriving (Generic)

data Raw = Raw Int# Double# deriving (Generic, Show)

data family Slot a
data instance Slot Bool = Off | On {level :: Int} deriving (Generic)

data Rose a = Rose a [Rose a] (Maybe [a]) Char
  deriving stock (Generic1, Show)
  deriving (Functor) via Generically1 Rose

data Tally = Tally (Sum Int) String
  deriving stock (Generic, Show)
  deriving (Semigroup, Monoid) via Generically Tally

data Both a = Both a [a]
  deriving stock (Generic1, Show)
  deriving (Functor, Applicative) via Generically1 Both

main :: IO ()
main = do
  let mixed = [Marked 1 2 3, 4 `Between` 5, 6 :& 7, (:%) 8 9, Bare]
  mapM_ describe mixed
  print (map (to . from) mixed :: [Mixed])
  describe (Name "n") >> describe (On 1) >> describe (Raw 1# 2.0##)
  print (from (Raw 1# 2.0##), to (from (Raw 3# 4.0##)) :: Raw)
  describe "a" >> describe () >> describe ('a', 'b', 'c') >> describe (Just 'a') >> describe (Left @_ @() 'a')
  describe GT >> describe ('a' :| "") >> describe (Identity 'a') >> describe (Const 'a') >> describe Proxy
  describe (Down 'a') >> describe (Sum 'a') >> describe (First Nothing) >> describe (Semigroup.Max 'a')
  describe (ZipList "") >> describe ExitSuccess >> describe (Par1 'a')
  print (from1 (Rose 'a' [] (Just "b") 'c'))
  print (fmap succ (Rose 1 [Rose 2 [] Nothing 'x'] (Just [3, 4]) 'y') :: Rose Int)
  print (Tally 1 "a" <> mempty <> Tally 2 "b")
  print (liftA2 (+) (Both 1 [10, 20]) (pure 2) :: Both Int)
  print ((Par1 1 :*: Rec1 [2, 3]) >>= \x -> Par1 (x + 1) :*: Rec1 [x, x :: Int])
  print (sum (Comp1 [Just 1, Nothing, Just (2 :: Int)]), read "L1 U1" :: (U1 :+: V1) (), prec Prefix)
