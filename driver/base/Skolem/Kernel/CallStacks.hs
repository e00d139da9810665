-- Implicit parameters, and the one of them that says where a function was called.

-- | The constraint @?x :: a@.
class IP (x :: Primitive.Symbol) a | x -> a where
  ip :: a

type HasCallStack = (?callStack :: CallStack)

data CallStack = EmptyCallStack | PushCallStack [Char] SrcLoc CallStack | FreezeCallStack CallStack

instance Show CallStack where
  showsPrec _ stack = shows (getCallStack stack)

data SrcLoc = SrcLoc
  { srcLocPackage :: [Char],
    srcLocModule :: [Char],
    srcLocFile :: [Char],
    srcLocStartLine :: Int,
    srcLocStartCol :: Int,
    srcLocEndLine :: Int,
    srcLocEndCol :: Int
  }
  deriving (Eq, Show)

emptyCallStack :: CallStack
emptyCallStack = EmptyCallStack

pushCallStack :: ([Char], SrcLoc) -> CallStack -> CallStack
pushCallStack _ frozen@(FreezeCallStack _) = frozen
pushCallStack (function, place) stack = PushCallStack function place stack

-- | The latest call comes first.
getCallStack :: CallStack -> [([Char], SrcLoc)]
getCallStack EmptyCallStack = []
getCallStack (PushCallStack function place stack) = (function, place) : getCallStack stack
getCallStack (FreezeCallStack stack) = getCallStack stack

-- | What the elaborator puts at a call. It takes the function, the module and the place, which is
-- @File.hs:3:5@, @File.hs:3:5-9@ or @File.hs:(3,5)-(4,2)@.
pushCallSite :: [Char] -> [Char] -> [Char] -> CallStack -> CallStack
pushCallSite function home place stack = pushCallStack (function, readCallSite home place) stack

-- It reads backwards, since a file's name may hold anything. The last column of a 'SrcLoc' is past the end.
readCallSite :: [Char] -> [Char] -> SrcLoc
readCallSite home place = case reverse place of
  ')' : text
    | (endColumn, _ : text) <- lastNumber text,
      (endLine, text) <- lastNumber text,
      (column, _ : text) <- lastNumber (drop 3 text),
      (line, text) <- lastNumber text ->
        at (drop 2 text) line column endLine endColumn
  text -> case lastNumber text of
    (endColumn, '-' : text) | (column, text) <- lastNumber text -> onOneLine text column endColumn
    (column, text) -> onOneLine text column column
  where
    lastNumber :: [Char] -> (Int, [Char])
    lastNumber text = case span isDigit text of
      (digits, rest) -> (foldr (\digit higher -> charToInt digit - charToInt '0' + 10 * higher) 0 digits, rest)
    onOneLine :: [Char] -> Int -> Int -> SrcLoc
    onOneLine text column endColumn = case lastNumber (drop 1 text) of
      (line, file) -> at (drop 1 file) line column line endColumn
    at :: [Char] -> Int -> Int -> Int -> Int -> SrcLoc
    at file line column endLine endColumn = SrcLoc "main" home (reverse file) line column endLine (endColumn + 1)

prettySrcLoc :: SrcLoc -> String
prettySrcLoc (SrcLoc package home file line column _ _) =
  file ++ ":" ++ show line ++ ":" ++ show column ++ " in " ++ package ++ ":" ++ home

prettyCallStack :: CallStack -> String
prettyCallStack stack = case getCallStack stack of
  [] -> ""
  calls -> "CallStack (from HasCallStack):" ++ concatMap describe calls
  where
    describe :: ([Char], SrcLoc) -> String
    describe (function, place) = "\n  " ++ function ++ ", called at " ++ prettySrcLoc place
