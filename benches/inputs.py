"""Generated Haskell modules. Each function takes a size and gives the text of a program."""


def hello(imports=()):
    return "".join(f"import {name} ()\n" for name in imports) + 'main :: IO ()\nmain = putStrLn "Hello, world"\n'


SECTION = """
data Expr# a where
  Number# :: Int -> Expr# Int
  Truth# :: Bool -> Expr# Bool
  Add# :: Expr# Int -> Expr# Int -> Expr# Int
  If# :: Expr# Bool -> Expr# a -> Expr# a -> Expr# a
  Pair# :: Expr# a -> Expr# b -> Expr# (a, b)

eval# :: Expr# a -> a
eval# (Number# n) = n
eval# (Truth# b) = b
eval# (Add# x y) = eval# x + eval# y
eval# (If# c x y) = if eval# c then eval# x else eval# y
eval# (Pair# x y) = (eval# x, eval# y)

data Tree# a = Leaf# | Node# (Tree# a) a (Tree# a)

class Measured# a where
  measure# :: a -> Int
  describe# :: a -> String
  describe# x = "size " ++ show (measure# x)

instance Measured# Int where
  measure# n = abs n

instance Measured# a => Measured# (Tree# a) where
  measure# Leaf# = 0
  measure# (Node# l x r) = measure# l + measure# x + measure# r

build# :: forall a. Ord a => [a] -> Tree# a
build# items = foldr insert Leaf# items
  where
    insert :: a -> Tree# a -> Tree# a
    insert x Leaf# = Node# Leaf# x Leaf#
    insert x tree@(Node# l y r)
      | x < y = Node# (insert x l) y r
      | x > y = Node# l y (insert x r)
      | otherwise = tree

data Some# = forall a. Measured# a => Some# a

total# :: [Some#] -> Int
total# boxes = sum [measure# (x :: t) | Some# @t x <- boxes]

report# :: Int -> IO ()
report# n = do
  let (value, _) = eval# (Pair# (If# (Truth# True) (Add# (Number# n) (Number# 1)) (Number# 0)) (Truth# False))
      tree = build# @Int (map (* 2) [1 .. value])
  putStrLn (describe# tree)
  print (total# [Some# tree, Some# value])
"""


def lines(count: int) -> str:
    """For the prompt: types, functions, statements, expressions and questions in turn."""
    group = "data T{0} = A{0} | B{0} Int deriving Show\nf{0} n = B{0} (n + {0})\nx{0} <- return (f{0} 1)\nx{0}\n:type f{0}\n"
    return "".join(group.format(number) for number in range(count // 5))


def ordinary(lines):
    """Sections of 50 lines with GADTs, classes and scoped type variables."""
    sections = (SECTION.replace("#", str(number)) for number in range(lines // SECTION.count("\n")))
    return "{-# LANGUAGE GADTs, TypeAbstractions #-}\nmodule Main where\nmain :: IO ()\nmain = report0 3\n" + "".join(sections)


def do_block(count):
    forms = ["x{n} <- return (x{last} + {n})", "let x{n} = x{last} * 2 `mod` 1000", "x{n} <- print x{last} >> return x{last}"]
    statements = (forms[n % 3].format(n=n, last=n - 1) for n in range(1, count))
    return "main :: IO ()\nmain = do\n  let x0 = 1 :: Int\n" + "".join(f"  {line}\n" for line in statements) + "  return ()\n"


def list_literal(count):
    rows = "\n  , ".join(f'({n}, "row {n}", {n}.5)' for n in range(count))
    return f"table :: [(Int, String, Double)]\ntable =\n  [ {rows}\n  ]\nmain :: IO ()\nmain = print (length table)\n"


def local_functions(count):
    chain = "".join(f"    f{n} x = f{n - 1} (x + {n})\n" for n in range(1, count))
    return f"main :: IO ()\nmain = print (f{count - 1} (0 :: Int))\n  where\n    f0 x = x\n{chain}"


def deriving(count):
    constructors = "\n  | ".join(f"C{n} Int Bool" for n in range(count))
    return f"data T\n  = {constructors}\n  deriving (Eq, Ord, Show)\nmain :: IO ()\nmain = print (max (C0 1 True) (C1 2 False))\n"


def clauses(count):
    """Each clause tests two of eight arguments, and not the same two as the clause before."""

    def clause(n):
        tested = {n % 8: str(n), (n + 3) % 8: str(n + 1)}
        return "f " + " ".join(tested.get(position, "_") for position in range(8)) + f" = {n}\n"

    body = "".join(map(clause, range(count)))
    return f"f :: {'Int -> ' * 8}Int\n{body}f {'_ ' * 8}= 0\nmain :: IO ()\nmain = print (f 1 2 3 4 5 6 7 8)\n"


def instances(count):
    def instance(n):
        return (
            f"data T{n} = T{n}\ntype instance Result T{n} = {'Int' if n % 2 else 'Bool'}\n"
            f"instance Run T{n} where run _ = {n if n % 2 else 'True'}\n"
            f"use{n} :: String\nuse{n} = show (run T{n})\n"
        )

    header = "{-# LANGUAGE TypeFamilies #-}\ntype family Result a\nclass Run a where run :: a -> Result a\n"
    return header + "".join(map(instance, range(count))) + "main :: IO ()\nmain = putStrLn use0\n"


def nested_calls(count: int) -> str:
    return f"next :: Int -> Int\nnext n = n + 1\nanswer :: Int\nanswer = {'next (' * count}0{')' * count}\nmain :: IO ()\nmain = print answer\n"


# What is measured at this size and at ten times it.
GROWTH = [
    ("lines of ordinary code", ordinary, 5000),
    ("statements in a do block", do_block, 500),
    ("tuples in a list literal", list_literal, 2000),
    ("chained local functions", local_functions, 1000),
    ("constructors deriving Eq, Ord, Show", deriving, 200),
    ("clauses of one function", clauses, 200),
    ("class and family instances", instances, 500),
]

# A title, a program, and how many lines of input it gets.
SPACE = [
    ("strict fold over 30 million numbers", "import Data.List\nmain = print (foldl' (+) 0 [1 .. 30000000 :: Int])\n", 0),
    ("the same over a top-level list", "import Data.List\nxs :: [Int]\nxs = [1 .. 30000000]\nmain = print (foldl' (+) 0 xs)\n", 0),
    ("mapM_ print over 5 million numbers", "main = mapM_ print [1 .. 5000000 :: Int]\n", 0),
    ("interact on a million lines", "main = interact (unlines . map (unwords . reverse . words) . lines)\n", 1000000),
]
