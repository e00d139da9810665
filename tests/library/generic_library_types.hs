{-# LANGUAGE GADTs, MagicHash #-}

import Control.Arrow (Kleisli (..))
import Control.Monad.Trans.Maybe
import qualified Control.Monad.Trans.State.Strict as Strict
import Data.Char (GeneralCategory (..))
import Data.Complex
import Data.Data
import Data.Fixed
import Data.Functor.Compose
import Data.Functor.Sum
import Data.Tree
import Data.Tuple
import Data.Version
import Foreign.Ptr
import GHC.Exts
import GHC.Generics

home :: (Generic a, Rep a ~ D1 d f, Datatype d) => a -> String
home x = moduleName (from x) ++ "." ++ datatypeName (from x)

data Label = Label Addr# deriving (Generic)

main :: IO ()
main = do
  mapM_ putStrLn [home (makeVersion [1]), home Space, home (MkSolo ()), home (Kleisli Just), home (1 :+ (2 :: Double))]
  mapM_ putStrLn [home (pure () :: Strict.State Int ()), home (Node () []), home (InL @[] @[] "a")]
  print (from1 (Compose [Just 'a']), from1 (MaybeT [Just 'a']))
  print (case from (Label "text"#) of M1 (M1 (M1 (UAddr address))) -> C# (indexCharOffAddr# address 1#))
  print (dataTypeOf (makeVersion []), dataTypeOf (1 :: Centi), dataTypeOf (nullPtr :: Ptr Int), dataTypeOf (IntPtr 0))
  print (gmapQ toConstr (Compose [Just 'a']), toConstr (InR @[] "a"), gmapQ toConstr (1.5 :: Centi))
