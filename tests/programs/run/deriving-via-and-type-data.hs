{-# LANGUAGE DerivingVia, GADTs, TypeData #-}

import Data.Kind
import Data.Monoid
import Data.Ord

type data Unit = Metres | Seconds | Unit :/ Unit

newtype Quantity (unit :: Unit) = Quantity Double
  deriving (Semigroup, Monoid) via Sum Double
  deriving Show via Double

data Named :: Unit -> Type where
  Metres :: Named Metres
  Seconds :: Named Seconds
  Per :: Named a -> Named b -> Named (a :/ b)

symbol :: Named unit -> String
symbol Metres = "m"
symbol Seconds = "s"
symbol (Per a b) = symbol a ++ "/" ++ symbol b

per :: Quantity a -> Quantity b -> Quantity (a :/ b)
per (Quantity a) (Quantity b) = Quantity (a / b)

render :: Named unit -> Quantity unit -> String
render unit amount = show amount ++ " " ++ symbol unit

newtype Rank a = Rank a deriving stock (Eq, Show)

deriving via Down a instance Ord a => Ord (Rank a)

main :: IO ()
main = do
  putStrLn (render (Metres `Per` Seconds) (mconcat [Quantity 60, Quantity 40] `per` Quantity 8))
  print (maximum (map Rank "bac"))
