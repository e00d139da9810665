-- A small language of sums and a table of comma-separated values, read with the package parsec.
-- scripts/check-packages runs it with parsec's source. Ledger.stdout is what it prints under GHC 9.10.
module Main (main) where

import Control.Monad.State (State, modify, runState)
import Control.Monad.Trans (lift)
import qualified Data.ByteString.Char8 as Bytes
import Data.Functor.Identity (Identity)
import Data.List (intercalate)
import qualified Data.Map as Map
import qualified Data.Text as Text
import Text.Parsec hiding (State)
import Text.Parsec.Expr
import Text.Parsec.Language (emptyDef)
import Text.Parsec.Perm (permute, (<$$>), (<|?>), (<||>))
import qualified Text.Parsec.Token as Token

-- The user state holds the variables, so a sum is worked out as it is read.
type Sums = Parsec String (Map.Map String Integer)

lexer :: Token.TokenParser (Map.Map String Integer)
lexer =
  Token.makeTokenParser
    emptyDef {Token.commentLine = "#", Token.reservedNames = ["set", "show"], Token.reservedOpNames = ["="]}

amount :: Sums Integer
amount = buildExpressionParser operators operand <?> "an amount"
  where
    operators =
      [ [Infix ((^) <$ sign "^") AssocRight]
      , [Prefix (negate <$ sign "-")]
      , [Infix ((*) <$ sign "*") AssocLeft, Infix (div <$ sign "/") AssocLeft]
      , [Infix ((+) <$ sign "+") AssocLeft, Infix ((-) <$ sign "-") AssocLeft]
      ]
    sign = Token.symbol lexer
    operand = Token.parens lexer amount <|> Token.natural lexer <|> (Token.identifier lexer >>= known)
    known name = getState >>= maybe (fail (name ++ " has no value")) pure . Map.lookup name

entry :: Sums [String]
entry = assignment <|> report
  where
    assignment = do
      name <- Token.reserved lexer "set" *> Token.identifier lexer <* Token.reservedOp lexer "="
      value <- amount
      [] <$ modifyState (Map.insert name value)
    report = do
      line <- sourceLine <$> getPosition
      title <- Token.reserved lexer "show" *> option "" (Token.stringLiteral lexer)
      value <- amount
      pure [show line ++ ": " ++ title ++ show value]

ledger :: String -> IO ()
ledger = either print (mapM_ putStrLn . concat) . runParser whole Map.empty "ledger"
  where
    whole = Token.whiteSpace lexer *> sepEndBy entry (Token.semi lexer) <* eof

table :: Stream s Identity Char => Parsec s () [[String]]
table = endBy (sepBy1 cell (char ',')) endOfLine <* eof
  where
    cell = between (char '"') (char '"') (many (noneOf "\"" <|> try ('"' <$ string "\"\""))) <|> many (noneOf ",\r\n")

-- What the inner monad has done is not undone by backtracking.
counted :: ParsecT String () (State Int) String
counted = try (word "banana") <|> word "bandana"
  where
    word = mapM (\letter -> char letter <* lift (modify (+ 1)))

switches :: Parsec String () (Char, Int, String)
switches = permute ((,,) <$$> oneOf "rw" <||> (read <$> many1 digit) <|?> ("quiet", string "loud"))

main :: IO ()
main = do
  ledger "set rent = 12 * (700 + 50); # a year\nset tax = rent / 7;\nshow \"d\\117e: \" rent + tax;\nshow -2 ^ 3 ^ 4"
  mapM_ ledger ["set x = 1;\n\tshow x +* 2", "show (0x10 + y)", "set show = 1"]
  let rows = "name,note\r\nAda,\"said \"\"hi\"\", twice\"\n,\n"
      drawn = either show (intercalate " / " . map (intercalate "|"))
  mapM_ (putStrLn . drawn) [parse table "" rows, parse table "" (Text.pack rows), parse table "" (Bytes.pack rows)]
  putStrLn (drawn (parse table "open.csv" (Text.pack "a,\"b")))
  print (runState (runParserT counted () "" "bandana") 0)
  mapM_ (parseTest switches) ["44w", "loudr7", "r"]
