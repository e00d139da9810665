{-# LANGUAGE DataKinds, GADTs, MagicHash, TypeFamilies, UnliftedDatatypes #-}

import Data.Kind
import Data.Proxy
import GHC.Base (getTag)
import GHC.Exts

data Suit = Clubs | Diamonds | Hearts | Spades deriving (Show)

type Shape :: k -> Type
data Shape a where
  Hidden :: Show b => b -> Shape a
  Valued :: forall k (a :: k). k ~ Type => Proxy a -> Shape a
  Listed :: Shape []

data family Level a
data instance Level [a] = Low | High deriving (Show)

type Strict :: UnliftedType
data Strict = None | Some Int

data Never

tag :: DataToTag a => a -> Int
tag x = I# (getTag x)

main :: IO ()
main = do
  print (map tag [Clubs, Spades], tag Nothing, tag (Right 'x' :: Either () Char))
  print (tag (Hidden 'x' :: Shape Int), tag (Valued (Proxy @Int)), tag Listed)
  print (tag (High :: Level String), I# (dataToTag# (Some 1)), length [tag (undefined :: Never)])
  print (tagToEnum# 2# :: Suit, tagToEnum# (3# ># 2#) :: Bool, tagToEnum# 1# :: Level String)
