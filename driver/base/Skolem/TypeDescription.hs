-- | The shape of a type at run time: what orders a TypeRep and prints it.
module Skolem.TypeDescription (TyCon (..), tyConModule, tyConPackage, Description (..), describe) where

import Skolem.Kernel

data TyCon = TyCon {tyConHome :: String, tyConName :: String}
  deriving (Eq, Ord)

-- | What is built in has the module that it has in GHC.
tyConModule :: TyCon -> String
tyConModule (TyCon "Skolem.Unlifted" name)
  | name `elem` ["Unit#", "Solo#"] || take 5 name == "Tuple" || take 3 name == "Sum" = "GHC.Types"
  | otherwise = "GHC.Prim"
tyConModule (TyCon home name)
  | home /= builtinModule = home
  | name `elem` ["CONSTRAINT", "FUN", "RealWorld", "TYPE", "Type"] = "GHC.Prim"
  | name == "Unit" || take 5 name == "Tuple" = "GHC.Tuple"
  | name `elem` ["CUnit", "CSolo"] || take 6 name == "CTuple" = "GHC.Classes"
  | name == "Integer" = "GHC.Num.Integer"
  | otherwise = "GHC.Types"

-- | There are no packages, so this goes by the module's name.
tyConPackage :: TyCon -> String
tyConPackage (TyCon home _)
  | home == builtinModule = "ghc-prim"
  | takeWhile (/= '.') home `elem` ["Control", "Data", "GHC", "Numeric", "Skolem", "System", "Text", "Type"] = "base"
  | otherwise = "main"

instance Show TyCon where
  show = tyConName

-- | A constructor, its kind arguments and its other arguments.
data Description = Description TyCon [Description] [Description]
  deriving (Eq, Ord)

describe :: TypeRep a -> Description
describe rep = fst (takeOne (typeRepDescribe rep))

takeOne :: [(String, String, Int, Int)] -> (Description, [(String, String, Int, Int)])
takeOne [] = errorWithoutStackTrace "Skolem.TypeDescription: a constructor lacks an argument"
takeOne ((home, name, count, kindCount) : rest) =
  let (after, arguments) = mapAccumL (\left () -> case takeOne left of (one, others) -> (others, one)) rest (replicate count ())
      (kinds, types) = splitAt kindCount arguments
   in (Description (constructorOf home name) kinds types, after)

constructorOf :: String -> String -> TyCon
constructorOf "Skolem.Literals" name = TyCon "GHC.TypeLits" $ case (reads name, reads name) of
  ([(text :: String, "")], _) -> show text
  (_, [(character :: Char, "")]) -> show character
  _ -> name
constructorOf home name = TyCon home (if home == builtinModule then nameInGHC name else name)

builtinModule :: String
builtinModule = "Skolem.Builtin"

nameInGHC :: String -> String
nameInGHC "->" = "FUN"
nameInGHC "()" = "Unit"
nameInGHC ('(' : commas@(',' : _)) = "Tuple" ++ show (length commas)
nameInGHC name = name

instance Show Description where
  showsPrec context (Description (TyCon home name) kinds types)
    | home == "Skolem.Unlifted" && name `elem` ["Unit#", "Tuple" ++ show (length types) ++ "#"] =
        showString "(# " . case types of
          [] -> showString " #)"
          first : others -> showsPrec 10 first . showAfterCommas (showsPrec 10) others . showString " #)"
    | home /= builtinModule = applied name
    | otherwise = case (name, types) of
        ("Type", _) -> showChar '*'
        ("Unit", _) -> showString "()"
        ("List", []) -> showString "[]"
        ("List", [_]) -> showList types
        ("FUN", [from, to]) -> showParen (context > 8) (showsPrec 9 from . showString " -> " . showsPrec 8 to)
        ('T' : 'u' : 'p' : 'l' : 'e' : size, _) -> case types of
          first : others | length types == read size -> showParen True (showsPrec 10 first . showAfterCommas (showsPrec 10) others)
          _ -> applied ('(' : replicate (read size - 1) ',' ++ ")")
        _ -> applied name
    where
      applied :: String -> ShowS
      applied text = case kinds ++ types of
        [] -> constructor text
        arguments -> showParen (context > 9) (constructor text . \rest -> foldr (\x after -> ' ' : showsPrec 10 x after) rest arguments)
      constructor :: String -> ShowS
      constructor text = showParen (any isOperatorPart (take 1 text)) (showString text)
