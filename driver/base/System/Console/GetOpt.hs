-- | Options on a command line, in the manner of GNU's getopt.
module System.Console.GetOpt (getOpt, getOpt', usageInfo, ArgOrder (..), OptDescr (..), ArgDescr (..)) where

import Data.List (intercalate, isPrefixOf, transpose)

-- | What becomes of a word that is no option.
data ArgOrder a = RequireOrder | Permute | ReturnInOrder (String -> a)
  deriving (Functor)

-- | The short names, the long names, the argument and the explanation.
data OptDescr a = Option [Char] [String] (ArgDescr a) String
  deriving (Functor)

data ArgDescr a = NoArg a | ReqArg (String -> a) String | OptArg (Maybe String -> a) String
  deriving (Functor)

usageInfo :: String -> [OptDescr a] -> String
usageInfo header options = unlines (header : map (concatMap ("  " ++)) (transpose aligned))
  where
    aligned = case transpose (concatMap rows options) of
      [shorts, longs, explanations] -> [pad shorts, pad longs, explanations]
      _ -> []
    pad column = let width = maximum (map length column) in [take width (cell ++ repeat ' ') | cell <- column]

rows :: OptDescr a -> [[String]]
rows (Option shorts longs argument explanation) =
  [names "-" (map pure shorts) " " "", names "--" longs "=" "=", concat first] : [["", "", line] | line <- others]
  where
    (first, others) = splitAt 1 (lines explanation)
    names dashes spellings beforeRequired beforeOptional = intercalate ", " [dashes ++ name ++ suffix | name <- spellings]
      where
        suffix = case argument of
          NoArg _ -> ""
          ReqArg _ what -> beforeRequired ++ what
          OptArg _ what -> "[" ++ beforeOptional ++ what ++ "]"

-- | Gives the options, the other words and the errors.
getOpt :: ArgOrder a -> [OptDescr a] -> [String] -> ([a], [String], [String])
getOpt order options arguments = (found, others, errors ++ ["unrecognized option `" ++ name ++ "'\n" | name <- unknown])
  where
    (found, others, unknown, errors) = getOpt' order options arguments

-- | Gives the unknown options apart, before the errors.
getOpt' :: ArgOrder a -> [OptDescr a] -> [String] -> ([a], [String], [String], [String])
getOpt' order options arguments =
  ([x | Found x <- items], [word | Plain word <- items], [name | Unknown name <- items], [text | Faulty text <- items])
  where
    items = scan order options arguments

data Item a = Found a | Plain String | Unknown String | Faulty String

scan :: forall a. ArgOrder a -> [OptDescr a] -> [String] -> [Item a]
scan order options = next
  where
    next :: [String] -> [Item a]
    next [] = []
    next ("--" : rest) = map plain rest
    next (('-' : '-' : word) : rest) = uncurry long (break (== '=') word) rest
    next (('-' : letter : attached) : rest) = short letter attached rest
    next (word : rest) = case order of
      RequireOrder -> map plain (word : rest)
      _ -> plain word : next rest

    plain :: String -> Item a
    plain word = case order of
      ReturnInOrder wrap -> Found (wrap word)
      _ -> Plain word

    long :: String -> String -> [String] -> [Item a]
    long name attached rest = case if null (named (==)) then named isPrefixOf else named (==) of
      [] -> Unknown (written ++ attached) : next rest
      [Option _ _ (NoArg _) _] | not (null attached) -> complaint written "doesn't allow an argument" : next rest
      [Option _ _ argument _] -> fill written argument (if null attached then Nothing else Just (drop 1 attached)) rest
      several -> ambiguity written several : next rest
      where
        written = "--" ++ name
        named fits = [option | option@(Option _ longs _ _) <- options, any (fits name) longs]

    short :: Char -> String -> [String] -> [Item a]
    short letter attached rest = case [option | option@(Option shorts _ _ _) <- options, letter `elem` shorts] of
      [] -> Unknown written : laterLetters
      [Option _ _ (NoArg x) _] -> Found x : laterLetters
      [Option _ _ argument _] -> fill written argument (if null attached then Nothing else Just attached) rest
      several -> ambiguity written several : next rest
      where
        written = ['-', letter]
        laterLetters = next (['-' : attached | not (null attached)] ++ rest)

    fill :: String -> ArgDescr a -> Maybe String -> [String] -> [Item a]
    fill _ (NoArg x) _ rest = Found x : next rest
    fill _ (OptArg build _) attached rest = Found (build attached) : next rest
    fill written (ReqArg build what) attached rest = case maybe rest (: rest) attached of
      value : later -> Found (build value) : next later
      [] -> [complaint written ("requires an argument " ++ what)]

complaint :: String -> String -> Item a
complaint written fault = Faulty ("option `" ++ written ++ "' " ++ fault ++ "\n")

ambiguity :: String -> [OptDescr a] -> Item a
ambiguity written = Faulty . usageInfo ("option `" ++ written ++ "' is ambiguous; could be one of:")
