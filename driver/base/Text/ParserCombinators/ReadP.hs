-- | Parsers that follow every alternative at once, and give the shorter parses first.
module Text.ParserCombinators.ReadP
  ( ReadP, get, look, (+++), (<++), gather, pfail, eof, satisfy, char, string, munch, munch1, skipSpaces
  , choice, count, between, option, optional, many, many1, skipMany, skipMany1, sepBy, sepBy1, endBy, endBy1
  , chainr, chainl, chainl1, chainr1, manyTill, ReadS, readP_to_S, readS_to_P
  ) where

import Control.Monad (replicateM, void)
import Skolem.Kernel (Alternative (empty, (<|>)), MonadPlus, isSpace)

infixr 5 +++, <++

-- | The course of a parse. Two alternatives are merged a character at a time, so neither holds on to old input.
data Course r
  = Dead
  | Yield r (Course r)
  | Advance (Course r)
  | -- | The results of a 'ReadS', which does not say how far it has read.
    Unplaced [r]

merge :: Course r -> Course r -> Course r
merge (Yield x left) right = Yield x (merge left right)
merge left (Yield x right) = Yield x (merge left right)
merge Dead right = right
merge left Dead = left
merge (Advance left) (Advance right) = Advance (merge left right)
merge left right = Unplaced (results left ++ results right)

results :: Course r -> [r]
results Dead = []
results (Yield x later) = x : results later
results (Advance later) = results later
results (Unplaced found) = found

-- | It is given what to do with its result and the rest of the text.
newtype ReadP a = ReadP (forall r. (a -> String -> Course r) -> String -> Course r)

continue :: ReadP a -> (a -> String -> Course r) -> String -> Course r
continue (ReadP parser) = parser

alone :: ReadP a -> String -> Course (a, String)
alone parser = continue parser (\x rest -> Yield (x, rest) Dead)

afterEach :: (a -> String -> Course r) -> [(a, String)] -> Course r
afterEach next found = case concatMap (results . uncurry next) found of
  [] -> Dead
  final -> Unplaced final

instance Functor ReadP where
  fmap f parser = ReadP (\next -> continue parser (next . f))

instance Applicative ReadP where
  pure x = ReadP (\next -> next x)
  left <*> right = left >>= \f -> fmap f right
  left *> right = left >>= \_ -> right

instance Monad ReadP where
  parser >>= f = ReadP (\next -> continue parser (\x -> continue (f x) next))

instance MonadFail ReadP where
  fail _ = pfail

instance Alternative ReadP where
  empty = pfail
  (<|>) = (+++)

instance MonadPlus ReadP

readP_to_S :: ReadP a -> ReadS a
readP_to_S parser = results . alone parser

readS_to_P :: ReadS a -> ReadP a
readS_to_P parser = ReadP (\next -> afterEach next . parser)

get :: ReadP Char
get = satisfy (\_ -> True)

satisfy :: (Char -> Bool) -> ReadP Char
satisfy wanted = ReadP $ \next text -> Advance $ case text of
  c : rest | wanted c -> next c rest
  _ -> Dead

look :: ReadP String
look = ReadP (\next text -> next text text)

pfail :: ReadP a
pfail = ReadP (\_ _ -> Dead)

(+++) :: ReadP a -> ReadP a -> ReadP a
left +++ right = ReadP (\next text -> merge (continue left next text) (continue right next text))

-- | The right side is tried only if the left has no result.
(<++) :: ReadP a -> ReadP a -> ReadP a
left <++ right = ReadP $ \next text ->
  let preferred = alone left text
      replay Dead = Dead
      replay (Yield (x, rest) later) = merge (next x rest) (replay later)
      replay (Advance later) = Advance (replay later)
      replay (Unplaced found) = afterEach next found
   in if null (results preferred) then continue right next text else replay preferred

-- | Also gives the text that was read.
gather :: ReadP a -> ReadP (String, a)
gather parser = ReadP $ \next text ->
  let replay !_ Dead = Dead
      replay size (Yield (x, rest) later) = merge (next (take size text, x) rest) (replay size later)
      replay size (Advance later) = Advance (replay (size + 1) later)
      replay size (Unplaced found) = afterEach (\x rest -> next (take (length text - length rest) text, x) rest) found
   in replay 0 (alone parser text)

eof :: ReadP ()
eof = look >>= \text -> if null text then pure () else pfail

char :: Char -> ReadP Char
char c = satisfy (== c)

string :: String -> ReadP String
string expected = expected <$ mapM_ char expected

-- | As many characters as there are, unlike 'many'.
munch, munch1 :: (Char -> Bool) -> ReadP String
munch wanted = ReadP $ \next ->
  let scan taken (c : rest) | wanted c = Advance (scan (c : taken) rest)
      scan taken rest = next (reverse taken) rest
   in scan []
munch1 wanted = liftA2 (:) (satisfy wanted) (munch wanted)

skipSpaces :: ReadP ()
skipSpaces = void (munch isSpace)

choice :: [ReadP a] -> ReadP a
choice = foldr (+++) pfail

count :: Int -> ReadP a -> ReadP [a]
count = replicateM

between :: ReadP open -> ReadP close -> ReadP a -> ReadP a
between open close inside = open *> inside <* close

option :: a -> ReadP a -> ReadP a
option absent parser = parser +++ pure absent

optional :: ReadP a -> ReadP ()
optional = option () . void

-- The items pile up in reverse, so that stopping after each of them costs no more than one step.
many, many1 :: ReadP a -> ReadP [a]
many item = manyAfter item []
many1 item = item >>= \x -> manyAfter item [x]

manyAfter :: ReadP a -> [a] -> ReadP [a]
manyAfter item done = pure (reverse done) +++ (item >>= \x -> manyAfter item (x : done))

skipMany, skipMany1 :: ReadP a -> ReadP ()
skipMany item = pure () +++ skipMany1 item
skipMany1 item = item >>= \_ -> skipMany item

sepBy, sepBy1, endBy, endBy1 :: ReadP a -> ReadP sep -> ReadP [a]
sepBy item separator = option [] (sepBy1 item separator)
sepBy1 item separator = liftA2 (:) item (many (separator *> item))
endBy item separator = many (item <* separator)
endBy1 item separator = many1 (item <* separator)

chainr, chainl :: ReadP a -> ReadP (a -> a -> a) -> a -> ReadP a
chainr operand operator absent = option absent (chainr1 operand operator)
chainl operand operator absent = option absent (chainl1 operand operator)

chainr1, chainl1 :: ReadP a -> ReadP (a -> a -> a) -> ReadP a
chainr1 operand operator = operand >>= \x -> option x (liftA2 ($ x) operator (chainr1 operand operator))
chainl1 operand operator = operand >>= extend
  where
    extend x = option x (liftA2 ($ x) operator operand >>= extend)

manyTill :: ReadP a -> ReadP end -> ReadP [a]
manyTill item end = go []
  where
    go done = (reverse done <$ end) <++ (item >>= \x -> go (x : done))
