-- Read, and the parsers that its instances are made of. The lexer is in Lex.hs.

type ReadS a = String -> [(a, String)]

type Prec = Int

class Read a where
  {-# MINIMAL readsPrec | readPrec #-}
  readsPrec :: Int -> ReadS a
  readList :: ReadS [a]
  readPrec :: ReadPrec a
  readListPrec :: ReadPrec [a]

  readsPrec precedence = readPrec_to_S readPrec precedence
  readList = readPrec_to_S (bracketedList readPrec) 0
  readPrec = ReadPrec readsPrec
  readListPrec = ReadPrec (\_ -> readList)

-- Lists every way to read a prefix of the text, given the precedence of the context.
newtype ReadPrec a = ReadPrec (Int -> String -> [(a, String)])

instance Functor ReadPrec where
  fmap f (ReadPrec run) = ReadPrec (\precedence text -> map (\(x, rest) -> (f x, rest)) (run precedence text))

instance Applicative ReadPrec where
  pure x = ReadPrec (\_ text -> [(x, text)])
  (<*>) = ap

instance Monad ReadPrec where
  ReadPrec run >>= next =
    ReadPrec (\precedence text -> bindList (run precedence text) (\(x, rest) -> readPrec_to_S (next x) precedence rest))

instance MonadFail ReadPrec where
  fail _ = pfail

instance Alternative ReadPrec where
  empty = pfail
  (<|>) = (+++)

instance MonadPlus ReadPrec

readPrec_to_S :: ReadPrec a -> Int -> ReadS a
readPrec_to_S (ReadPrec run) = run

readS_to_Prec :: (Int -> ReadS a) -> ReadPrec a
readS_to_Prec = ReadPrec

minPrec :: Prec
minPrec = 0

pfail :: ReadPrec a
pfail = ReadPrec (\_ _ -> [])

get :: ReadPrec Char
get = ReadPrec $ \_ text -> case text of
  [] -> []
  c : rest -> [(c, rest)]

look :: ReadPrec String
look = ReadPrec (\_ text -> [(text, text)])

(+++) :: ReadPrec a -> ReadPrec a -> ReadPrec a
ReadPrec left +++ ReadPrec right = ReadPrec (\precedence text -> left precedence text ++ right precedence text)

(<++) :: ReadPrec a -> ReadPrec a -> ReadPrec a
ReadPrec left <++ ReadPrec right = ReadPrec $ \precedence text -> case left precedence text of
  [] -> right precedence text
  results -> results

choice :: [ReadPrec a] -> ReadPrec a
choice = foldr (+++) pfail

prec :: Prec -> ReadPrec a -> ReadPrec a
prec own (ReadPrec run) = ReadPrec (\context text -> if context <= own then run own text else [])

step :: ReadPrec a -> ReadPrec a
step (ReadPrec run) = ReadPrec (\precedence -> run (precedence + 1))

reset :: ReadPrec a -> ReadPrec a
reset (ReadPrec run) = ReadPrec (\_ -> run minPrec)

lexP :: ReadPrec Lexeme
lexP = ReadPrec (\_ -> lexLexeme)

expectP :: Lexeme -> ReadPrec ()
expectP wanted = lexP >>= \found -> guard (found == wanted)

-- One of the characters that are a lexeme whatever follows them.
expectSpecial :: Char -> ReadPrec ()
expectSpecial wanted = ReadPrec $ \_ text -> case dropWhile isSpace text of
  c : rest | c == wanted -> [((), rest)]
  _ -> []

paren :: ReadPrec a -> ReadPrec a
paren inside = expectSpecial '(' >> reset inside >>= \x -> expectSpecial ')' >> return x

parens :: ReadPrec a -> ReadPrec a
parens inside = let wrapped = inside +++ paren wrapped in wrapped

bracketedList :: forall a. ReadPrec a -> ReadPrec [a]
bracketedList item = parens (expectSpecial '[' >> (close [] <++ element []))
  where
    close, element :: [a] -> ReadPrec [a]
    close done = expectSpecial ']' >> return (reverse done)
    element done = reset item >>= \x -> close (x : done) <++ (expectSpecial ',' >> element (x : done))

readListDefault :: Read a => ReadS [a]
readListDefault = readPrec_to_S readListPrec 0

readListPrecDefault :: Read a => ReadPrec [a]
readListPrecDefault = bracketedList readPrec

readParen :: Bool -> ReadS a -> ReadS a
readParen required inside = readPrec_to_S (if required then paren optional else optional) minPrec
  where
    optional = parens (ReadPrec (\_ -> inside))

reads :: Read a => ReadS a
reads = readsPrec minPrec

readEither :: Read a => String -> Either String a
readEither text = case filter (\(_, rest) -> all isSpace rest) (readPrec_to_S readPrec minPrec text) of
  [(x, _)] -> Right x
  [] -> Left "Prelude.read: no parse"
  _ -> Left "Prelude.read: ambiguous parse"

readMaybe :: Read a => String -> Maybe a
readMaybe text = either (\_ -> Nothing) Just (readEither text)

read :: Read a => String -> a
read text = either errorWithoutStackTrace id (readEither text)

-- A number with an optional minus sign. As in GHC, it needs no parentheses in any context.
readSignedNumber :: Num a => (Lexeme -> ReadPrec a) -> ReadPrec a
readSignedNumber unsigned = parens $ lexP >>= \lexeme -> case lexeme of
  Symbol "-" -> fmap negate (lexP >>= unsigned)
  _ -> unsigned lexeme

readIntegral :: Num a => ReadPrec a
readIntegral = readSignedNumber $ \lexeme -> case lexeme of
  Number number | Just n <- numberToInteger number -> return (fromInteger n)
  _ -> pfail

readFloating :: RealFloat a => ReadPrec a
readFloating = readSignedNumber $ \lexeme -> case lexeme of
  Ident "NaN" -> return (0 / 0)
  Ident "Infinity" -> return (1 / 0)
  Number number -> return (numberToFloating number)
  _ -> pfail

instance Read Int where
  readPrec = readIntegral

instance Read Integer where
  readPrec = readIntegral

instance Read Word where
  readPrec = readIntegral

instance Read Double where
  readPrec = readFloating

instance Read Float where
  readPrec = readFloating

instance Read Char where
  readPrec = parens $ lexP >>= \lexeme -> case lexeme of
    Char c -> return c
    _ -> pfail
  readListPrec = parens quoted +++ readListPrecDefault
    where
      quoted :: ReadPrec String
      quoted = lexP >>= \lexeme -> case lexeme of
        String text -> return text
        _ -> pfail
  readList = readListDefault

instance Read a => Read [a] where
  readPrec = readListPrec

instance Read () where
  readPrec = parens (paren (return ()))

deriving instance Read Bool

deriving instance Read Ordering

instance (Integral a, Read a) => Read (Ratio a) where
  readPrec = parens (prec 7 (liftA2 (%) (step readPrec) (expectP (Symbol "%") >> step readPrec)))
