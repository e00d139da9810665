import Data.Char
import Data.Ratio
import Text.Read

data Tree = Leaf | Node {left :: Tree, (%%) :: Maybe Int} | Tree :^: Tree
  deriving (Show, Read)

infixr 5 :^:

main :: IO ()
main = do
  print (['\0' .. ' '], "\DEL\200\&1\SO\&H\"'\\", '\'', '"', '\1234')
  print ((), (1, 'a'), [Left 1, Right "b"], (1, 2, 3, 4, 5, 6, -7), Just (Just LT))
  print (read " 12 " :: Int, read "(-3)" :: Integer, read "0x1F" :: Int, read "1e3" :: Double, read "7" :: Float, read "NaN" :: Double)
  print (map readMaybe ["", "1.5", "1 2", "- 1", "--1", "((1))", "1e2", "0b11", "0o17"] :: [Maybe Int])
  print (read "\"a\\n\\1234\\&5\\SOH\\  \\b\"" :: String, read "['a','\\^A']" :: String, read "'\\''" :: Char)
  print (read "[(1, Just True), (2,Nothing)]" :: [(Int, Maybe Bool)], read "2 % 4" :: Rational, read "( )" :: ())
  print (readMaybe "Just -1" :: Maybe (Maybe Int), readEither "x" :: Either String Int, reads "12 rest" :: [(Int, String)])
  print (read "Node {left = Leaf :^: (Leaf), (%%) = Just (-1)} :^: Leaf" :: Tree)
  print (map lex ["  foo'1 x", "<= 3", "1.5e-3x", "1.x", "\"a b\" c", "'a'b", "(,", "", "`a`", "'"])
  print (lexLitChar "\\nab", readLitChar "\\DELx", showLitChar '\200' "1")
  print (lexLitChar "\\SO\\&H", readLitChar "z\\&\\&9", readLitChar "\\&z")
  print [filter holds "aZ5 _\t.+\233\955\8364\160" | holds <- [isAlpha, isUpper, isLower, isAlphaNum, isSpace, isPunctuation, isSymbol, isPrint, isControl]]
  print (map toUpper "a\233\223", map generalCategory "a1 \8364", digitToInt 'f', intToDigit 11, chr 955)
