{-# LANGUAGE GADTs, MagicHash #-}

import Data.Type.Equality
import GHC.Exts

instance Functor ((->) Int#) where
  fmap f g x = f (g x)

class Pointed f where
  point :: a -> f a

instance Pointed ((->) Int#) where
  point x _ = x

newtype Indexed a = Indexed (Int# -> a) deriving (Pointed)

retag :: f a :~: (Int# -> b) -> f c -> c
retag Refl x = x 7#

main :: IO ()
main = do
  putStrLn (fmap show (\x -> I# (x *# x)) 6#)
  case point 'p' of Indexed at -> print (at 0#)
  print (retag (Refl :: (Int# -> ()) :~: (Int# -> ())) (\x -> I# x))
