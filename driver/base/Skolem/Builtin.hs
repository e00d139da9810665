{-# LANGUAGE NoImplicitPrelude, RoleAnnotations, AllowAmbiguousTypes, GADTs, DataKinds, UnliftedNewtypes #-}

-- | The types and operations that Core has built in.
--
-- An operation evaluates its numbers, characters, references, vectors, bytes and TypeReps from left to
-- right, an action when it runs, and nothing else unless its comment says so. A path is evaluated
-- in full. A "signal" is an exception of the machine's own: see 'ioCatch'.
module Skolem.Builtin where

data Bool = False | True

data Int

data Integer

data Double

data Float

data Char

data RealWorld

type role IO representational
data IO (a :: Type)

type role ST nominal representational
data ST (s :: Type) (a :: Type)

type role Ref nominal representational
data Ref (s :: Type) (a :: Type)

type role MutableVector nominal representational
data MutableVector (s :: Type) (a :: Type)

type role Vector representational
data Vector (a :: Type)

type role MutableBytes nominal
data MutableBytes (s :: Type)

data Bytes

type role TypeRep nominal
data TypeRep (a :: k)

-- | The kind of types whose values are represented so. @Type@ is @TYPE (BoxedRep Lifted)@.
type role TYPE nominal
data TYPE (r :: RuntimeRep)

type role CONSTRAINT nominal
data CONSTRAINT (r :: RuntimeRep)

-- | The kind of strings in types.
data Symbol

data RuntimeRep
  = VecRep VecCount VecElem
  | TupleRep [RuntimeRep]
  | SumRep [RuntimeRep]
  | BoxedRep Levity
  | IntRep | Int8Rep | Int16Rep | Int32Rep | Int64Rep
  | WordRep | Word8Rep | Word16Rep | Word32Rep | Word64Rep
  | AddrRep
  | FloatRep | DoubleRep

data Levity = Lifted | Unlifted

data VecCount = Vec2 | Vec4 | Vec8 | Vec16 | Vec32 | Vec64

data VecElem
  = Int8ElemRep | Int16ElemRep | Int32ElemRep | Int64ElemRep
  | Word8ElemRep | Word16ElemRep | Word32ElemRep | Word64ElemRep
  | FloatElemRep | DoubleElemRep

infix 4 ~~

-- | Equality of types whose kinds may differ.
class (a :: j) ~~ (b :: k)

foreign import prim "coerce" coerce :: forall {r :: RuntimeRep} (a :: TYPE r) (b :: TYPE r). Coercible a b => a -> b

-- * Int: 64 bits, two's complement, wrapping

foreign import prim "intAdd" intAdd :: Int -> Int -> Int
foreign import prim "intSubtract" intSubtract :: Int -> Int -> Int
foreign import prim "intMultiply" intMultiply :: Int -> Int -> Int

-- | A zero divisor gives signal 2. The quotient of minBound and -1 gives signal 3; the remainder is 0.
foreign import prim "intQuot" intQuot :: Int -> Int -> Int
foreign import prim "intRem" intRem :: Int -> Int -> Int
foreign import prim "intDiv" intDiv :: Int -> Int -> Int
foreign import prim "intMod" intMod :: Int -> Int -> Int

foreign import prim "intEqual" intEqual :: Int -> Int -> Bool
foreign import prim "intLess" intLess :: Int -> Int -> Bool
foreign import prim "intLessEqual" intLessEqual :: Int -> Int -> Bool

foreign import prim "intAnd" intAnd :: Int -> Int -> Int
foreign import prim "intOr" intOr :: Int -> Int -> Int
foreign import prim "intXor" intXor :: Int -> Int -> Int

-- | A count outside 0..63 shifts every bit out. Only intShiftRight extends the sign.
foreign import prim "intShiftLeft" intShiftLeft :: Int -> Int -> Int
foreign import prim "intShiftRight" intShiftRight :: Int -> Int -> Int
foreign import prim "wordShiftRight" wordShiftRight :: Int -> Int -> Int

foreign import prim "intPopCount" intPopCount :: Int -> Int
foreign import prim "intLeadingZeros" intLeadingZeros :: Int -> Int
foreign import prim "intTrailingZeros" intTrailingZeros :: Int -> Int

-- | Reads both as unsigned.
foreign import prim "wordLess" wordLess :: Int -> Int -> Bool

-- | Unsigned. A zero divisor gives signal 2.
foreign import prim "wordQuot" wordQuot :: Int -> Int -> Int
foreign import prim "wordRem" wordRem :: Int -> Int -> Int

-- * Integer: unbounded

-- | Signed, and unsigned.
foreign import prim "intToInteger" intToInteger :: Int -> Integer
foreign import prim "wordToInteger" wordToInteger :: Int -> Integer

-- | The low 64 bits.
foreign import prim "integerToInt" integerToInt :: Integer -> Int

foreign import prim "integerAdd" integerAdd :: Integer -> Integer -> Integer
foreign import prim "integerSubtract" integerSubtract :: Integer -> Integer -> Integer
foreign import prim "integerMultiply" integerMultiply :: Integer -> Integer -> Integer

-- | A zero divisor gives signal 2.
foreign import prim "integerQuot" integerQuot :: Integer -> Integer -> Integer
foreign import prim "integerRem" integerRem :: Integer -> Integer -> Integer
foreign import prim "integerDiv" integerDiv :: Integer -> Integer -> Integer
foreign import prim "integerMod" integerMod :: Integer -> Integer -> Integer

foreign import prim "integerEqual" integerEqual :: Integer -> Integer -> Bool
foreign import prim "integerLess" integerLess :: Integer -> Integer -> Bool
foreign import prim "integerLessEqual" integerLessEqual :: Integer -> Integer -> Bool

-- | Never negative.
foreign import prim "integerGcd" integerGcd :: Integer -> Integer -> Integer

-- | As in two's complement.
foreign import prim "integerAnd" integerAnd :: Integer -> Integer -> Integer
foreign import prim "integerOr" integerOr :: Integer -> Integer -> Integer
foreign import prim "integerXor" integerXor :: Integer -> Integer -> Integer

-- | Left for a positive count; right, rounding down, for a negative one.
foreign import prim "integerShift" integerShift :: Integer -> Int -> Integer

-- | Of the absolute value.
foreign import prim "integerBitLength" integerBitLength :: Integer -> Int
foreign import prim "integerPopCount" integerPopCount :: Integer -> Int

-- | Puts the decimal digits, after a minus sign if need be, before a string that it does not evaluate.
foreign import prim "integerShow" integerShow :: Integer -> [Char] -> [Char]

-- * Double: IEEE 754

foreign import prim "doubleAdd" doubleAdd :: Double -> Double -> Double
foreign import prim "doubleSubtract" doubleSubtract :: Double -> Double -> Double
foreign import prim "doubleMultiply" doubleMultiply :: Double -> Double -> Double
foreign import prim "doubleDivide" doubleDivide :: Double -> Double -> Double
foreign import prim "doublePower" doublePower :: Double -> Double -> Double

-- | False if either is NaN.
foreign import prim "doubleEqual" doubleEqual :: Double -> Double -> Bool
foreign import prim "doubleLess" doubleLess :: Double -> Double -> Bool
foreign import prim "doubleLessEqual" doubleLessEqual :: Double -> Double -> Bool

foreign import prim "doubleNegate" doubleNegate :: Double -> Double
foreign import prim "doubleAbs" doubleAbs :: Double -> Double
foreign import prim "doubleSqrt" doubleSqrt :: Double -> Double
foreign import prim "doubleExp" doubleExp :: Double -> Double
foreign import prim "doubleLog" doubleLog :: Double -> Double
foreign import prim "doubleExpm1" doubleExpm1 :: Double -> Double
foreign import prim "doubleLog1p" doubleLog1p :: Double -> Double
foreign import prim "doubleSin" doubleSin :: Double -> Double
foreign import prim "doubleCos" doubleCos :: Double -> Double
foreign import prim "doubleTan" doubleTan :: Double -> Double
foreign import prim "doubleAsin" doubleAsin :: Double -> Double
foreign import prim "doubleAcos" doubleAcos :: Double -> Double
foreign import prim "doubleAtan" doubleAtan :: Double -> Double
foreign import prim "doubleSinh" doubleSinh :: Double -> Double
foreign import prim "doubleCosh" doubleCosh :: Double -> Double
foreign import prim "doubleTanh" doubleTanh :: Double -> Double
foreign import prim "doubleAsinh" doubleAsinh :: Double -> Double
foreign import prim "doubleAcosh" doubleAcosh :: Double -> Double
foreign import prim "doubleAtanh" doubleAtanh :: Double -> Double

-- | The nearest.
foreign import prim "integerToDouble" integerToDouble :: Integer -> Double

-- | A half rounds to even. Infinities and NaN give the number that doubleDecode describes.
foreign import prim "doubleTruncate" doubleTruncate :: Double -> Integer
foreign import prim "doubleFloor" doubleFloor :: Double -> Integer
foreign import prim "doubleCeiling" doubleCeiling :: Double -> Integer
foreign import prim "doubleRound" doubleRound :: Double -> Integer

-- | decodeFloat.
foreign import prim "doubleDecode" doubleDecode :: Double -> (Integer, Int)

-- | encodeFloat.
foreign import prim "doubleEncode" doubleEncode :: Integer -> Int -> Double

-- | The nearest to a numerator over a denominator. Over zero it is an infinity or NaN.
foreign import prim "doubleFromRatio" doubleFromRatio :: Integer -> Integer -> Double

-- | floatToDigits 10 of the absolute value. Zero, infinities and NaN give ([0], 0).
foreign import prim "doubleDigits" doubleDigits :: Double -> ([Int], Int)

-- * Float. Arithmetic goes through Double, which is exact for the four operations and sqrt

-- | Exact, and free.
foreign import prim "floatToDouble" floatToDouble :: Float -> Double

-- | The nearest.
foreign import prim "doubleToFloat" doubleToFloat :: Double -> Float

foreign import prim "floatDecode" floatDecode :: Float -> (Integer, Int)

foreign import prim "floatEncode" floatEncode :: Integer -> Int -> Float

foreign import prim "floatFromRatio" floatFromRatio :: Integer -> Integer -> Float

foreign import prim "floatDigits" floatDigits :: Float -> ([Int], Int)

-- * Char

-- | Free: compare characters through it.
foreign import prim "charToInt" charToInt :: Char -> Int

-- | Outside 0..0x10FFFF it gives signal 4.
foreign import prim "intToChar" intToChar :: Int -> Char

-- | The index of the constructor of GeneralCategory, from 0 for UppercaseLetter.
foreign import prim "charCategory" charCategory :: Char -> Int

-- | The mapping to one character, or else the character itself.
foreign import prim "charToUpper" charToUpper :: Char -> Char
foreign import prim "charToLower" charToLower :: Char -> Char
foreign import prim "charToTitle" charToTitle :: Char -> Char

-- | The full mapping, which has up to three characters.
foreign import prim "charToUpperFull" charToUpperFull :: Char -> [Char]

-- * IO and ST

foreign import prim "ioReturn" ioReturn :: forall a. a -> IO a

foreign import prim "ioBind" ioBind :: forall a b. IO a -> (a -> IO b) -> IO b

foreign import prim "stReturn" stReturn :: forall s a. a -> ST s a

foreign import prim "stBind" stBind :: forall s a b. ST s a -> (a -> ST s b) -> ST s b

foreign import prim "stRun" stRun :: forall a. (forall s. ST s a) -> a

-- | Free, like its inverse. IO reaches references and vectors through it.
foreign import prim "stToIO" stToIO :: forall a. ST RealWorld a -> IO a

foreign import prim "ioToST" ioToST :: forall a. IO a -> ST RealWorld a

-- | Returns at once. The action runs when its result is first needed.
foreign import prim "stInterleave" stInterleave :: forall s a. ST s a -> ST s a

-- | performIO. It evaluates the TypeRep first. That rules out a polymorphic reference, which would be
-- an unsafe coercion.
foreign import prim "ioPerform" ioPerform :: forall a. TypeRep a -> IO a -> a

foreign import prim "ioEvaluate" ioEvaluate :: forall a. a -> IO a

-- * References and vectors. What they hold stays unevaluated

foreign import prim "refNew" refNew :: forall s a. a -> ST s (Ref s a)

foreign import prim "refRead" refRead :: forall s a. Ref s a -> ST s a

foreign import prim "refWrite" refWrite :: forall s a. Ref s a -> a -> ST s ()

foreign import prim "refSame" refSame :: forall s a. Ref s a -> Ref s a -> Bool

-- | A negative length gives signal 4, as does an index outside 0..length-1 below.
foreign import prim "vectorNew" vectorNew :: forall s a. Int -> a -> ST s (MutableVector s a)

foreign import prim "vectorRead" vectorRead :: forall s a. MutableVector s a -> Int -> ST s a

foreign import prim "vectorWrite" vectorWrite :: forall s a. MutableVector s a -> Int -> a -> ST s ()

-- | Does not copy, so do not write afterwards.
foreign import prim "vectorFreeze" vectorFreeze :: forall s a. MutableVector s a -> ST s (Vector a)

-- | Copies.
foreign import prim "vectorThaw" vectorThaw :: forall s a. Vector a -> ST s (MutableVector s a)

foreign import prim "vectorLength" vectorLength :: forall a. Vector a -> Int

foreign import prim "vectorIndex" vectorIndex :: forall a. Vector a -> Int -> a

-- * Packed bytes. Two numbers after an array are the start and the end of a range in it. A negative
-- length, and a position or range that is not inside its array, gives signal 4

-- | Filled with zeros.
foreign import prim "bytesNew" bytesNew :: forall s. Int -> ST s (MutableBytes s)

foreign import prim "bytesRead" bytesRead :: forall s. MutableBytes s -> Int -> ST s Int

-- | Writes the low 8 bits of the second number.
foreign import prim "bytesWrite" bytesWrite :: forall s. MutableBytes s -> Int -> Int -> ST s ()

-- | Writes a range at a position.
foreign import prim "bytesCopy" bytesCopy :: forall s. MutableBytes s -> Int -> Bytes -> Int -> Int -> ST s ()

-- | Does not copy, so do not write afterwards.
foreign import prim "bytesFreeze" bytesFreeze :: forall s. MutableBytes s -> ST s Bytes

foreign import prim "bytesLength" bytesLength :: Bytes -> Int
foreign import prim "bytesIndex" bytesIndex :: Bytes -> Int -> Int

-- | Gives -1, 0 or 1, in the order of a dictionary.
foreign import prim "bytesCompare" bytesCompare :: Bytes -> Int -> Int -> Bytes -> Int -> Int -> Int

-- | The first position in the first range at which the second occurs, or -1.
foreign import prim "bytesFind" bytesFind :: Bytes -> Int -> Int -> Bytes -> Int -> Int -> Int

-- | Gives the position after the character. A surrogate is written as U+FFFD.
foreign import prim "utf8Write" utf8Write :: forall s. MutableBytes s -> Int -> Char -> ST s Int

-- | The character that starts at a position, or U+FFFD if none does.
foreign import prim "utf8Index" utf8Index :: Bytes -> Int -> Char

-- | How many bytes are not of the kind that continues a character.
foreign import prim "utf8Count" utf8Count :: Bytes -> Int -> Int -> Int

-- | The position of the first such byte after so many others, or else the end.
foreign import prim "utf8Skip" utf8Skip :: Bytes -> Int -> Int -> Int -> Int

-- | Where the whole, well-formed characters at the start of the range end.
foreign import prim "utf8Validate" utf8Validate :: Bytes -> Int -> Int -> Int

-- * Exceptions

foreign import prim "raise" raise :: forall e a. TypeRep e -> e -> a

-- | Raises when the action runs, not when it is evaluated.
foreign import prim "ioRaise" ioRaise :: forall e a. TypeRep e -> e -> IO a

-- | Catches what was raised at the same type, and signals, which the function translates:
-- 0 a value needs itself, 2 division by zero, 3 arithmetic overflow, 4 an index or argument is
-- out of range. An exhausted heap ends the program.
foreign import prim "ioCatch" ioCatch :: forall e a. TypeRep e -> (Int -> e) -> IO a -> (e -> IO a) -> IO a

-- * Files, in UTF-8. Descriptors 0, 1 and 2 are the standard streams

-- | Modes: 0 read, 1 write, 2 append, 3 read and write. Gives a descriptor, never reused, or a failure:
-- -1 no such file, -2 permission denied, -3 a directory or a path through a file, -4 any other.
-- Until it is closed, a regular file is locked: it has many readers or one writer.
foreign import prim "fileOpen" fileOpen :: [Char] -> Int -> IO Int

-- | Buffers a character. Gives 0, or -2 for a surrogate, or -4 for any other failure. A closed pipe
-- on a standard stream ends the program.
foreign import prim "fileWrite" fileWrite :: Int -> Char -> IO Int

-- | The same, but it reports no failure, and writes a question mark for a surrogate.
foreign import prim "filePut" filePut :: Int -> Char -> IO ()

-- | The next code point, left in place or taken: -1 at the end, -2 for bytes that are not UTF-8,
-- -4 for any other failure.
foreign import prim "filePeek" filePeek :: Int -> IO Int
foreign import prim "fileGet" fileGet :: Int -> IO Int

-- | Takes characters that are already buffered, at least the one that filePeek gave, and puts them
-- before a string that it does not evaluate.
foreign import prim "fileGetBuffered" fileGetBuffered :: Int -> [Char] -> IO [Char]

-- | The same as bytes, up to and including the first that equals the second number.
foreign import prim "fileGetUtf8" fileGetUtf8 :: Int -> Int -> IO Bytes

-- | Gives 0, or -4 for a failure.
foreign import prim "fileWriteBytes" fileWriteBytes :: Int -> Bytes -> Int -> Int -> IO Int

-- | Waits until some bytes are buffered, and gives their number: 0 at the end, -4 for a failure.
foreign import prim "fileAwaitBytes" fileAwaitBytes :: Int -> IO Int

-- | Takes at most so many of those, up to and including the first that equals the third number.
foreign import prim "fileGetBytes" fileGetBytes :: Int -> Int -> Int -> IO Bytes

-- | Sets the mode (0 none, 1 line, 2 block; any other changes nothing) and gives the one now in force.
foreign import prim "fileBuffering" fileBuffering :: Int -> Int -> IO Int

-- | Gives 0, or -4 if some write has failed.
foreign import prim "fileFlush" fileFlush :: Int -> IO Int
foreign import prim "fileClose" fileClose :: Int -> IO Int

-- | The category and the description of the latest failure. 'Skolem.Kernel.errorCategory' lists the categories.
foreign import prim "fileFailure" fileFailure :: IO (Int, [Char])

-- | The next byte, left in place: -1 at the end, -4 for a failure.
foreign import prim "filePeekByte" filePeekByte :: Int -> IO Int

-- | Positions and sizes count bytes. All from here to fileHasInput flush first, and give -4 for a failure.
foreign import prim "fileTell" fileTell :: Int -> IO Int
foreign import prim "fileSeek" fileSeek :: Int -> Int -> IO Int
foreign import prim "fileSize" fileSize :: Int -> IO Int
foreign import prim "fileResize" fileResize :: Int -> Int -> IO Int

-- | Gives 0 or 1.
foreign import prim "fileIsTerminal" fileIsTerminal :: Int -> IO Int

-- | Sets a terminal's echo (0 off, 1 on; any other changes nothing) until it is closed, and gives the one now in force.
foreign import prim "fileEcho" fileEcho :: Int -> Int -> IO Int

-- | Waits at most so many milliseconds, and gives 1 if a read would not have to wait.
foreign import prim "fileHasInput" fileHasInput :: Int -> Int -> IO Int

-- * The process. Here and in a path, the surrogate 0xDC00 + b stands for a byte b that is not UTF-8

-- | The program's name, then its arguments.
foreign import prim "processArguments" processArguments :: IO [[Char]]

foreign import prim "processEnvironment" processEnvironment :: IO [([Char], [Char])]

-- | The processor time used so far, in microseconds, or -4.
foreign import prim "processTime" processTime :: IO Int

-- | Flushes every file and ends the program, as returning from it does with code 0.
foreign import prim "processExit" processExit :: forall a. Int -> IO a

-- | Ends the program, which has called the foreign import that this evaluated text describes.
foreign import prim "foreignStop" foreignStop :: forall a. [Char] -> a

-- * Types at run time

foreign import prim "typeRepEqual" typeRepEqual :: forall k (a :: k) (b :: k) r. TypeRep a -> TypeRep b -> r -> (a ~ b => r) -> r

-- | Takes a function type apart.
foreign import prim "typeRepFunction" typeRepFunction :: forall (t :: Type) r. TypeRep t -> r -> (forall a b. t ~ (a -> b) => TypeRep a -> TypeRep b -> r) -> r

-- | Takes off the last argument, unless that is a kind. A function type is the arrow applied twice.
foreign import prim "typeRepApplication" typeRepApplication :: forall k (t :: k) r. TypeRep t -> r -> (forall j (f :: j -> k) (x :: j). t ~ f x => TypeRep f -> TypeRep x -> r) -> r

-- | Takes off the last argument, even if that is a kind.
foreign import prim "typeRepParts" typeRepParts :: forall k (t :: k) r. TypeRep t -> r -> (forall i j (f :: i) (x :: j). TypeRep f -> TypeRep x -> r) -> r

-- | A kind that holds a @forall@ or a family gives signal 4.
foreign import prim "typeRepOfKind" typeRepOfKind :: forall k (a :: k). TypeRep a -> TypeRep k

-- | The constructors of the type in prefix order. Each has its module, its name, how many arguments
-- follow it, and how many of those, at the front, are kinds. A promoted constructor's name begins
-- with a tick. The names of built-in types include "Type", "->", "List", "()" and "(,)". A literal is of
-- the module "Skolem.Literals", and its name is the literal in ASCII.
foreign import prim "typeRepDescribe" typeRepDescribe :: forall k (a :: k). TypeRep a -> [([Char], [Char], Int, Int)]
