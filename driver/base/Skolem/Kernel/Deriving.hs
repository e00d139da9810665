-- What derived instances call. Core files name these, so their names and types must not change.
-- A tag is the position of a constructor in its declaration, from 0.

derivedCompareTags :: Int -> Int -> Ordering
derivedCompareTags a b = compare a b

derivedLessTag :: Int -> Int -> Bool
derivedLessTag a b = a < b

-- | The failure of 'toEnum', given the name of the type and its last tag.
derivedTagError :: String -> Int -> Int -> a
derivedTagError name lastTag tag =
  errorWithoutStackTrace
    ("toEnum{" ++ name ++ "}: tag (" ++ show tag ++ ") is outside of enumeration's range (0," ++ show lastTag ++ ")")

derivedEnumFrom :: Enum a => Int -> a -> [a]
derivedEnumFrom lastTag x = map toEnum (enumFromTo (fromEnum x) lastTag)

derivedEnumFromThen :: Enum a => Int -> a -> a -> [a]
derivedEnumFromThen lastTag x y = map toEnum (enumFromThenTo from next (if next < from then 0 else lastTag))
  where
    from = fromEnum x
    next = fromEnum y

derivedRange :: (a -> Int) -> (Int -> a) -> (a, a) -> [a]
derivedRange tag untag (low, high) = map untag (enumFromTo (tag low) (tag high))

derivedIndex :: (a -> Int) -> (a, a) -> a -> Int
derivedIndex tag (low, high) x = derivedIndexDimension 0 (tag low, tag high) (tag x)

derivedInRange :: (a -> Int) -> (a, a) -> a -> Bool
derivedInRange tag (low, high) x = inRange (tag low, tag high) (tag x)

-- | Extends the offset within the outer dimensions by one more dimension.
derivedIndexDimension :: Ix a => Int -> (a, a) -> a -> Int
derivedIndexDimension !outer limits x
  | inRange limits x = outer * rangeSize limits + index limits x
  | otherwise = errorWithoutStackTrace "Error in array index"

-- | Adds parentheses if the context binds tighter than the constructor.
derivedShow :: Int -> Int -> (String -> String) -> String -> String
derivedShow own context contents rest
  | context > own = '(' : contents (')' : rest)
  | otherwise = contents rest

-- | Any of the constructors, inside any number of parentheses.
derivedRead :: [ReadPrec a] -> ReadPrec a
derivedRead constructors = parens (foldr (+++) pfail constructors)

-- | Fails if the context binds tighter than the constructor.
derivedReadAt :: Int -> ReadPrec a -> ReadPrec a
derivedReadAt own parser = prec own parser

-- | After the parser, the lexemes of the text.
derivedReadText :: ReadPrec a -> String -> ReadPrec a
derivedReadText parser text = case readPrec_to_S lexP 0 text of
  [(expected, rest)] | expected /= EOF -> derivedReadText (parser >>= expect expected) rest
  _ -> parser
  where
    expect :: Lexeme -> b -> ReadPrec b
    expect expected result = lexP >>= \found -> if found == expected then pure result else pfail

-- | After the parser, the lexemes of the text and then a field at the given precedence.
derivedReadField :: Read a => ReadPrec (a -> b) -> String -> Int -> ReadPrec b
derivedReadField parser text precedence = derivedReadText parser text <*> reset (prec precedence readPrec)
