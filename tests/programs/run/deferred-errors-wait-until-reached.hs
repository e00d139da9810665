{-# LANGUAGE DataKinds, GADTs, MagicHash, TypeFamilies, UndecidableInstances #-}
{-# OPTIONS_GHC -fdefer-type-errors -w #-}
module Main where

import Control.Exception
import Data.Coerce (Coercible, coerce)
import Data.List (isSuffixOf)
import GHC.Exts (Int (I#), Int#)
import qualified GHC.TypeLits as Types

data Term a where
  Number :: Int -> Term Int
  Truth :: Bool -> Term Bool
  Like :: Coercible a Int => a -> Term a

data Hidden = forall a. Hidden a

data Step = Step (Int -> Int) | Stop deriving Eq

data Unordered = Unordered

instance Ord Unordered where
  compare _ _ = EQ

type family Size a where
  Size (a -> b) = Types.TypeError (Types.Text "a function has no size")

size :: a -> Size a
size _ = undefined

value :: Term a -> a
value (Number n) = n
value (Truth _) = 'x'
value (Like n) = n

peek (Hidden x) = x

selfApply x = x x

letter :: Int -> Char
letter 0 = 'z'
letter True = 't'

tooMany :: Int -> Int
tooMany x y = x

twice :: (a ~ Int) => a -> Int
twice x = x + x

raw :: Bool -> Int#
raw True = 1#
raw False = missing

unread = read "1"

-- Says whether evaluating a value meets a deferred error.
probe :: String -> a -> IO ()
probe name x = do
  outcome <- try (evaluate x)
  putStrLn $ name ++ case outcome of
    Right _ -> ": fine"
    Left (TypeError text) -> if "(deferred type error)" `isSuffixOf` text then ": deferred" else ": " ++ text

main :: IO ()
main = do
  let mixed = [1 :: Int, "two", 3]
  print (length mixed, head mixed + last mixed)
  probe "element" (mixed !! 1)
  probe "good branch" (value (Number 1))
  probe "bad branch" (value (Truth True))
  probe "escape" (peek (Hidden 'x'))
  probe "infinite type, not applied" selfApply
  probe "earlier equation" (letter 0)
  probe "pattern" (letter 1)
  probe "parameter" (tooMany 1)
  probe "instance" (show not)
  probe "instance, unused" (const 1 (show not))
  probe "same instance again" (show not)
  probe "equality" (twice 'x')
  probe "equality of a constructor" (Like 'x')
  probe "coerce" (coerce 'x' :: Bool)
  probe "derived, other constructor" (Stop == Stop)
  probe "derived" (Step id == Step id)
  probe "method" (compare Unordered Unordered)
  probe "superclass" (equalBy Unordered)
  probe "custom" (size not :: Int)
  probe "ambiguous" unread
  probe "unlifted, other equation" (I# (raw True))
  probe "unlifted" (I# (raw False))
  probe "hole" (1 + _ :: Int)
  probe "hole, unused" (fst ('x', _rest))
  probe "hole with a type argument" (_ @Int 1)
  probe "operator" (1 <+> 2 :: Int)
  probe "constructor" (Missing @Int 1)
  probe "qualified" Nowhere.thing
  where
    equalBy :: Ord a => a -> Bool
    equalBy x = x == x
