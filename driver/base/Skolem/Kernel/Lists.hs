-- The Prelude's functions on lists. Those that work on any container are in Foldable.hs.

infixl 9 !!
infixr 5 ++

emptyListError :: String -> a
emptyListError function = errorWithoutStackTrace ("Prelude." ++ function ++ ": empty list")

map :: (a -> b) -> [a] -> [b]
map _ [] = []
map f (x : xs) = f x : map f xs

(++) :: [a] -> [a] -> [a]
[] ++ ys = ys
(x : xs) ++ ys = x : (xs ++ ys)

filter :: (a -> Bool) -> [a] -> [a]
filter _ [] = []
filter keep (x : xs) = if keep x then x : filter keep xs else filter keep xs

{-# WARNING in "x-partial" head "it fails on an empty list; match on the list, or use `Data.Maybe.listToMaybe`" #-}
head :: [a] -> a
head (x : _) = x
head [] = emptyListError "head"

{-# WARNING in "x-partial" tail "it fails on an empty list; match on the list, or use `drop 1`" #-}
tail :: [a] -> [a]
tail (_ : xs) = xs
tail [] = emptyListError "tail"

last :: [a] -> a
last [] = emptyListError "last"
last (x : xs) = lastAfter x xs

lastAfter :: a -> [a] -> a
lastAfter x [] = x
lastAfter _ (y : ys) = lastAfter y ys

init :: [a] -> [a]
init [] = emptyListError "init"
init (x : xs) = initAfter x xs

initAfter :: a -> [a] -> [a]
initAfter _ [] = []
initAfter x (y : ys) = x : initAfter y ys

(!!) :: [a] -> Int -> a
xs !! n = if n < 0 then errorWithoutStackTrace "Prelude.!!: negative index" else elementAt xs n

elementAt :: [a] -> Int -> a
elementAt [] !_ = errorWithoutStackTrace "Prelude.!!: index too large"
elementAt (x : xs) n = if n == 0 then x else elementAt xs (n - 1)

reverse :: [a] -> [a]
reverse xs = reverseOnto xs []

reverseOnto :: [a] -> [a] -> [a]
reverseOnto [] done = done
reverseOnto (x : xs) done = reverseOnto xs (x : done)

scanl :: (b -> a -> b) -> b -> [a] -> [b]
scanl f total items = total : case items of
  [] -> []
  x : xs -> scanl f (f total x) xs

scanl1 :: (a -> a -> a) -> [a] -> [a]
scanl1 _ [] = []
scanl1 f (x : xs) = scanl f x xs

scanr :: (a -> b -> b) -> b -> [a] -> [b]
scanr _ end [] = [end]
scanr f end (x : xs) = let later = scanr f end xs in f x (head later) : later

scanr1 :: (a -> a -> a) -> [a] -> [a]
scanr1 _ [] = []
scanr1 _ [x] = [x]
scanr1 f (x : xs) = let later = scanr1 f xs in f x (head later) : later

iterate :: (a -> a) -> a -> [a]
iterate f x = x : iterate f (f x)

repeat :: a -> [a]
repeat x = let xs = x : xs in xs

replicate :: Int -> a -> [a]
replicate n x = if n <= 0 then [] else x : replicate (n - 1) x

cycle :: [a] -> [a]
cycle [] = emptyListError "cycle"
cycle xs = let loop = xs ++ loop in loop

take :: Int -> [a] -> [a]
take n items
  | n <= 0 = []
  | otherwise = case items of
      [] -> []
      x : xs -> x : take (n - 1) xs

drop :: Int -> [a] -> [a]
drop n items
  | n <= 0 = items
  | otherwise = case items of
      [] -> []
      _ : xs -> drop (n - 1) xs

splitAt :: Int -> [a] -> ([a], [a])
splitAt n items
  | n <= 0 = ([], items)
  | otherwise = case items of
      [] -> ([], [])
      x : xs -> let (front, back) = splitAt (n - 1) xs in (x : front, back)

takeWhile :: (a -> Bool) -> [a] -> [a]
takeWhile _ [] = []
takeWhile keep (x : xs) = if keep x then x : takeWhile keep xs else []

dropWhile :: (a -> Bool) -> [a] -> [a]
dropWhile _ [] = []
dropWhile skip items@(x : xs) = if skip x then dropWhile skip xs else items

span :: (a -> Bool) -> [a] -> ([a], [a])
span _ [] = ([], [])
span keep items@(x : xs)
  | keep x = let (front, back) = span keep xs in (x : front, back)
  | otherwise = ([], items)

break :: (a -> Bool) -> [a] -> ([a], [a])
break _ [] = ([], [])
break stop items@(x : xs)
  | stop x = ([], items)
  | otherwise = let (front, back) = break stop xs in (x : front, back)

lookup :: Eq a => a -> [(a, b)] -> Maybe b
lookup _ [] = Nothing
lookup wanted ((key, value) : rest) = if wanted == key then Just value else lookup wanted rest

zip :: [a] -> [b] -> [(a, b)]
zip (x : xs) (y : ys) = (x, y) : zip xs ys
zip _ _ = []

zip3 :: [a] -> [b] -> [c] -> [(a, b, c)]
zip3 (x : xs) (y : ys) (z : zs) = (x, y, z) : zip3 xs ys zs
zip3 _ _ _ = []

zipWith :: (a -> b -> c) -> [a] -> [b] -> [c]
zipWith f (x : xs) (y : ys) = f x y : zipWith f xs ys
zipWith _ _ _ = []

zipWith3 :: (a -> b -> c -> d) -> [a] -> [b] -> [c] -> [d]
zipWith3 f (x : xs) (y : ys) (z : zs) = f x y z : zipWith3 f xs ys zs
zipWith3 _ _ _ _ = []

unzip :: [(a, b)] -> ([a], [b])
unzip [] = ([], [])
unzip ((x, y) : rest) = let (xs, ys) = unzip rest in (x : xs, y : ys)

unzip3 :: [(a, b, c)] -> ([a], [b], [c])
unzip3 [] = ([], [], [])
unzip3 ((x, y, z) : rest) = let (xs, ys, zs) = unzip3 rest in (x : xs, y : ys, z : zs)

lines :: String -> [String]
lines [] = []
lines text = let (line, later) = splitLine text in line : later

-- The first line, and the lines after it.
splitLine :: String -> (String, [String])
splitLine [] = ([], [])
splitLine (c : cs)
  | c == '\n' = ([], lines cs)
  | otherwise = let (line, later) = splitLine cs in (c : line, later)

unlines :: [String] -> String
unlines [] = []
unlines (line : rest) = line ++ '\n' : unlines rest

-- A word is short, so passing over it twice costs less than the lazy pairs of 'lines'.
words :: String -> [String]
words [] = []
words (c : cs) = if isSpace c then words cs else (c : restOfWord cs) : laterWords cs

restOfWord :: String -> String
restOfWord (c : cs) | not (isSpace c) = c : restOfWord cs
restOfWord _ = []

laterWords :: String -> [String]
laterWords [] = []
laterWords (c : cs) = if isSpace c then words cs else laterWords cs

unwords :: [String] -> String
unwords [] = []
unwords (word : rest) = word ++ spaced rest
  where
    spaced :: [String] -> String
    spaced [] = []
    spaced (next : others) = ' ' : next ++ spaced others
