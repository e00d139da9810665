-- Core's built-in types and primitives, for the Haskell that skolem emits. This file is no module.
-- Each `-- #` starts a paragraph and lists the names that it provides. A primitive gets its
-- signature from Core's table. Both GHC and skolem must accept every paragraph.

-- # Any
type Any :: forall k. k
type family Any where {}

-- # Equal MkEqual
type Equal :: forall k. k -> k -> Type
data Equal a b where
  MkEqual :: forall k (a :: k) (b :: k). (a ~ b) => Equal @k a b

-- # importHeterogeneous
import Data.Type.Equality (type (~~))

-- # HeteroEqual MkHeteroEqual
import Data.Type.Equality (type (~~))
type HeteroEqual :: forall j k. j -> k -> Type
data HeteroEqual a b where
  MkHeteroEqual :: forall j k (a :: j) (b :: k). (a ~~ b) => HeteroEqual @j @k a b

-- # RuntimeRep VecRep TupleRep SumRep BoxedRep IntRep Int8Rep Int16Rep Int32Rep Int64Rep WordRep Word8Rep Word16Rep Word32Rep Word64Rep AddrRep FloatRep DoubleRep
data RuntimeRep
  = VecRep VecCount VecElem | TupleRep [RuntimeRep] | SumRep [RuntimeRep] | BoxedRep Levity
  | IntRep | Int8Rep | Int16Rep | Int32Rep | Int64Rep | WordRep | Word8Rep | Word16Rep | Word32Rep | Word64Rep
  | AddrRep | FloatRep | DoubleRep

-- # Levity Lifted Unlifted
data Levity = Lifted | Unlifted

-- # VecCount Vec2 Vec4 Vec8 Vec16 Vec32 Vec64
data VecCount = Vec2 | Vec4 | Vec8 | Vec16 | Vec32 | Vec64

-- # VecElem Int8ElemRep Int16ElemRep Int32ElemRep Int64ElemRep Word8ElemRep Word16ElemRep Word32ElemRep Word64ElemRep FloatElemRep DoubleElemRep
data VecElem
  = Int8ElemRep | Int16ElemRep | Int32ElemRep | Int64ElemRep | Word8ElemRep | Word16ElemRep | Word32ElemRep
  | Word64ElemRep | FloatElemRep | DoubleElemRep

-- # Symbol
import GHC.TypeLits (Symbol)

-- # importLiterals
import qualified GHC.TypeLits as L

-- # wrapNatural unwrapNatural
wrapNatural :: Integer -> L.Natural
wrapNatural = H.fromInteger
unwrapNatural :: L.Natural -> Integer
unwrapNatural = H.toInteger

-- # unsafeCoerceTo
import qualified Unsafe.Coerce as H
unsafeCoerceTo :: forall a b. a -> b
unsafeCoerceTo = H.unsafeCoerce

-- # Coercible
import Data.Coerce (Coercible)

-- # Coerces MkCoerces
type Coerces :: forall k. k -> k -> Type
data Coerces a b where
  MkCoerces :: forall k (a :: k) (b :: k). (Coercible a b) => Coerces @k a b

-- # coerceTo
import qualified Data.Coerce as H
coerceTo :: forall a b. Coercible a b => a -> b
coerceTo = H.coerce

-- # ST RealWorld
import Control.Monad.ST (RealWorld, ST)

-- # Ref
import qualified Data.STRef as H
type Ref = H.STRef

-- # Vector
import qualified Data.Array as H
newtype Vector a = Vector (H.Array Int a)

-- # MutableVector
newtype MutableVector s a = MutableVector (Vector (Ref s a))

-- # Bytes
newtype Bytes = Bytes (Vector Int)

-- # MutableBytes
newtype MutableBytes s = MutableBytes (MutableVector s Int)

-- # TypeRep MkTypeRep
import qualified Data.Typeable as H
type TypeRep :: forall k. k -> Type
data TypeRep a where
  MkTypeRep :: forall k (a :: k). H.Typeable a => Shape -> TypeRep @k a

-- # Shape
-- A constructor's module and name, how many kinds it takes, and its arguments.
data Shape = Shape [Char] [Char] Int [Shape]

-- # applyShape
applyShape :: Shape -> Shape -> Shape
applyShape (Shape home name kinds arguments) argument = Shape home name kinds (arguments H.++ [argument])

-- # start
import qualified System.IO as H
start :: IO () -> IO ()
start action = H.mapM_ (`H.hSetEncoding` H.utf8) [H.stdin, H.stdout, H.stderr] H.>> action

-- # OutOfRange outOfRange
import qualified Control.Exception as H
import qualified Data.Dynamic as H
data OutOfRange = OutOfRange
outOfRange :: a
outOfRange = H.throw (H.toDyn OutOfRange)

-- # intAdd
intAdd = (H.+)

-- # intSubtract
intSubtract = (H.-)

-- # intMultiply
intMultiply = (H.*)

-- # intEqual
intEqual = (H.==)

-- # intLess
intLess = (H.<)

-- # intLessEqual
intLessEqual = (H.<=)

-- # intQuot
intQuot = H.quot

-- # intRem
intRem = H.rem

-- # intDiv
intDiv = H.div

-- # intMod
intMod = H.mod

-- # intAnd
import qualified Data.Bits as H
intAnd = (H..&.)

-- # intOr
import qualified Data.Bits as H
intOr = (H..|.)

-- # intXor
import qualified Data.Bits as H
intXor = H.xor

-- # integerAdd
integerAdd = (H.+)

-- # integerSubtract
integerSubtract = (H.-)

-- # integerMultiply
integerMultiply = (H.*)

-- # integerEqual
integerEqual = (H.==)

-- # integerLess
integerLess = (H.<)

-- # integerLessEqual
integerLessEqual = (H.<=)

-- # integerQuot
integerQuot = H.quot

-- # integerRem
integerRem = H.rem

-- # integerDiv
integerDiv = H.div

-- # integerMod
integerMod = H.mod

-- # integerAnd
import qualified Data.Bits as H
integerAnd = (H..&.)

-- # integerOr
import qualified Data.Bits as H
integerOr = (H..|.)

-- # integerXor
import qualified Data.Bits as H
integerXor = H.xor

-- # doubleAdd
doubleAdd = (H.+)

-- # doubleSubtract
doubleSubtract = (H.-)

-- # doubleMultiply
doubleMultiply = (H.*)

-- # doubleEqual
doubleEqual = (H.==)

-- # doubleLess
doubleLess = (H.<)

-- # doubleLessEqual
doubleLessEqual = (H.<=)

-- # isShift
isShift :: Int -> Bool
isShift count = count H.>= 0 H.&& count H.< 64

-- # asWord
asWord :: Int -> H.Word
asWord = H.fromIntegral

-- # intShiftLeft
import qualified Data.Bits as H
intShiftLeft x count = if isShift count then H.shiftL x count else 0

-- # intShiftRight
import qualified Data.Bits as H
intShiftRight x count = H.shiftR x (if isShift count then count else 63)

-- # wordShiftRight
import qualified Data.Bits as H
wordShiftRight x count = if isShift count then H.fromIntegral (H.shiftR (asWord x) count) else 0

-- # intPopCount
import qualified Data.Bits as H
intPopCount = H.popCount

-- # intLeadingZeros
import qualified Data.Bits as H
intLeadingZeros = H.countLeadingZeros

-- # intTrailingZeros
import qualified Data.Bits as H
intTrailingZeros = H.countTrailingZeros

-- # wordLess
wordLess x y = asWord x H.< asWord y

-- # wordQuot
wordQuot x y = H.fromIntegral (H.quot (asWord x) (asWord y))

-- # wordRem
wordRem x y = H.fromIntegral (H.rem (asWord x) (asWord y))

-- # intToInteger
intToInteger = H.toInteger

-- # wordToInteger
wordToInteger = H.toInteger H.. asWord

-- # integerToInt
integerToInt = H.fromInteger

-- # integerGcd
integerGcd = H.gcd

-- # integerShift
import qualified Data.Bits as H
integerShift = H.shift

-- # integerBitLength
integerBitLength = H.length H.. H.takeWhile (H.> 0) H.. H.iterate (`H.quot` 2) H.. H.abs

-- # integerPopCount
import qualified Data.Bits as H
integerPopCount = H.popCount H.. H.abs

-- # integerShow
integerShow = H.shows

-- # doubleDivide
doubleDivide = (H./)

-- # doublePower
doublePower = (H.**)

-- # doubleNegate
doubleNegate = H.negate

-- # doubleAbs
doubleAbs = H.abs

-- # doubleSqrt
doubleSqrt = H.sqrt

-- # doubleExp
doubleExp = H.exp

-- # doubleLog
doubleLog = H.log

-- # doubleLog1p
import qualified Numeric as H
doubleLog1p = H.log1p

-- # doubleExpm1
import qualified Numeric as H
doubleExpm1 = H.expm1

-- # doubleSin
doubleSin = H.sin

-- # doubleCos
doubleCos = H.cos

-- # doubleTan
doubleTan = H.tan

-- # doubleAsin
doubleAsin = H.asin

-- # doubleAcos
doubleAcos = H.acos

-- # doubleAtan
doubleAtan = H.atan

-- # doubleSinh
doubleSinh = H.sinh

-- # doubleCosh
doubleCosh = H.cosh

-- # doubleTanh
doubleTanh = H.tanh

-- # doubleAsinh
doubleAsinh = H.asinh

-- # doubleAcosh
doubleAcosh = H.acosh

-- # doubleAtanh
doubleAtanh = H.atanh

-- # doubleTruncate
doubleTruncate = H.truncate

-- # doubleFloor
doubleFloor = H.floor

-- # doubleCeiling
doubleCeiling = H.ceiling

-- # doubleRound
doubleRound = H.round

-- # integerToDouble
integerToDouble n = if H.abs n H.< 9007199254740992 then H.fromInteger n else H.fromRational (H.toRational n)

-- # nearestRatio
import qualified Data.Ratio as H
nearestRatio :: H.RealFloat a => Integer -> Integer -> a
nearestRatio n d = if d H.== 0 then H.fromInteger (H.signum n) H./ 0 else H.fromRational (n H.% d)

-- # decimalDigits
import qualified Numeric as H
decimalDigits :: H.RealFloat a => a -> ([Int], Int)
decimalDigits x = if H.isNaN x H.|| H.isInfinite x then ([0], 0) else H.floatToDigits 10 (H.abs x)

-- # nearestFloat
nearestFloat :: (H.RealFloat a, H.RealFloat b) => a -> b
nearestFloat x
  | H.isNaN x = 0 H./ 0
  | x H.< 0 H.|| H.isNegativeZero x = H.negate (nearestFloat (H.negate x))
  | H.isInfinite x = 1 H./ 0
  | H.otherwise = H.fromRational (H.toRational x)

-- # doubleDecode
doubleDecode = H.decodeFloat

-- # doubleEncode
doubleEncode = H.encodeFloat

-- # doubleFromRatio
doubleFromRatio = nearestRatio

-- # doubleDigits
doubleDigits = decimalDigits

-- # floatDecode
floatDecode = H.decodeFloat

-- # floatEncode
floatEncode = H.encodeFloat

-- # floatFromRatio
floatFromRatio = nearestRatio

-- # floatDigits
floatDigits = decimalDigits

-- # floatToDouble
floatToDouble = nearestFloat

-- # doubleToFloat
doubleToFloat = nearestFloat

-- # charToInt
charToInt = H.fromEnum

-- # intToChar
intToChar n = if n H.>= 0 H.&& n H.<= 0x10FFFF then H.toEnum n else outOfRange

-- # charCategory
import qualified Data.Char as H
charCategory = H.fromEnum H.. H.generalCategory

-- # charToUpper
import qualified Data.Char as H
charToUpper = H.toUpper

-- # charToLower
import qualified Data.Char as H
charToLower = H.toLower

-- # charToTitle
import qualified Data.Char as H
charToTitle = H.toTitle

-- # ioReturn
ioReturn = H.return

-- # ioBind
ioBind = (H.>>=)

-- # stReturn
stReturn = H.return

-- # stBind
stBind = (H.>>=)

-- # stRun
import qualified Control.Monad.ST as H
stRun action = H.runST action

-- # stToIO
import qualified Control.Monad.ST as H
stToIO = H.stToIO

-- # ioToST
import qualified GHC.IO as H
ioToST = H.ioToST

-- # stInterleave
import qualified Control.Monad.ST.Unsafe as H
stInterleave = H.unsafeInterleaveST

-- # ioPerform
import qualified GHC.IO as H
ioPerform (MkTypeRep _) = H.unsafePerformIO

-- # ioEvaluate
import qualified Control.Exception as H
ioEvaluate = H.evaluate

-- # refNew
import qualified Data.STRef as H
refNew = H.newSTRef

-- # refRead
import qualified Data.STRef as H
refRead = H.readSTRef

-- # refWrite
import qualified Data.STRef as H
refWrite = H.writeSTRef

-- # refSame
refSame = (H.==)

-- # vectorOf
vectorOf :: [a] -> Vector a
vectorOf elements = Vector (H.listArray (0, H.length elements H.- 1) elements)

-- # vectorNew
vectorNew count x = if count H.< 0 then outOfRange else vectorThaw (vectorOf (H.replicate count x))

-- # vectorRead
vectorRead (MutableVector cells) index = H.readSTRef (vectorIndex cells index)

-- # vectorWrite
vectorWrite (MutableVector cells) index = H.writeSTRef (vectorIndex cells index)

-- # vectorFreeze
vectorFreeze (MutableVector (Vector cells)) = H.fmap Vector (H.mapM H.readSTRef cells)

-- # vectorThaw
vectorThaw (Vector elements) = H.fmap (MutableVector H.. Vector) (H.mapM H.newSTRef elements)

-- # vectorLength
vectorLength (Vector elements) = H.snd (H.bounds elements) H.+ 1

-- # vectorIndex
vectorIndex (Vector elements) index = if H.inRange (H.bounds elements) index then elements H.! index else outOfRange

-- # bytesNew
bytesNew count = H.fmap MutableBytes (vectorNew count 0)

-- # bytesRead
bytesRead (MutableBytes cells) = vectorRead cells

-- # bytesWrite
bytesWrite (MutableBytes cells) index byte = vectorWrite cells index H.$! H.mod byte 256

-- # bytesCopy
bytesCopy target position source start end =
  H.mapM_ (H.uncurry (bytesWrite target)) (H.zip [position ..] (bytesIn source start end))

-- # bytesFreeze
bytesFreeze (MutableBytes cells) = H.fmap Bytes (vectorFreeze cells)

-- # bytesLength
bytesLength (Bytes elements) = vectorLength elements

-- # bytesIndex
bytesIndex (Bytes elements) = vectorIndex elements

-- # bytesIn
bytesIn :: Bytes -> Int -> Int -> [Int]
bytesIn bytes start end
  | 0 H.<= start H.&& start H.<= end H.&& end H.<= bytesLength bytes = H.map (bytesIndex bytes) [start .. end H.- 1]
  | H.otherwise = outOfRange

-- # bytesCompare
bytesCompare left start end right from to = H.fromEnum (H.compare (bytesIn left start end) (bytesIn right from to)) H.- 1

-- # bytesFind
import qualified Data.List as H
bytesFind whole start end part from to =
  H.maybe (-1) (H.+ start) (H.findIndex (H.isPrefixOf (bytesIn part from to)) (H.tails (bytesIn whole start end)))

-- # utf8Of
import qualified Data.ByteString as B
import qualified Data.Text as T
import qualified Data.Text.Encoding as T
utf8Of :: Char -> [Int]
utf8Of = H.map H.fromEnum H.. B.unpack H.. T.encodeUtf8 H.. T.singleton

-- # utf8First
import qualified Data.ByteString as B
import qualified Data.Text as T
import qualified Data.Text.Encoding as T
-- The character at the start of some bytes, if there is one.
utf8First :: [Int] -> [Char]
utf8First bytes = H.take 1
  [T.head text | count <- [1 .. 4], H.not (H.null bytes), H.Right text <- [T.decodeUtf8' (B.pack (H.map H.toEnum (H.take count bytes)))]]

-- # utf8Write
utf8Write target position character = (position H.+ H.length (utf8Of character)) H.<$
  H.mapM_ (H.uncurry (bytesWrite target)) (H.zip [position ..] (utf8Of character))

-- # utf8Index
utf8Index bytes position =
  bytesIndex bytes position `H.seq` H.foldr H.const '\65533' (utf8First (bytesIn bytes position (bytesLength bytes)))

-- # utf8Starts
utf8Starts :: Bytes -> Int -> Int -> [Int]
utf8Starts bytes start end = [position | (byte, position) <- H.zip (bytesIn bytes start end) [start ..], H.div byte 64 H./= 2]

-- # utf8Count
utf8Count bytes start end = H.length (utf8Starts bytes start end)

-- # utf8Skip
utf8Skip bytes start end count = H.foldr H.const end (H.drop count (utf8Starts bytes start end))

-- # utf8Validate
utf8Validate bytes start end = case utf8First (bytesIn bytes start end) of
  [] -> start
  character : _ -> utf8Validate bytes (start H.+ H.length (utf8Of character)) end

-- # charToUpperFull
import qualified Data.Text as T
charToUpperFull character
  | character H.>= '\55296' H.&& character H.<= '\57343' = [character]
  | H.otherwise = T.unpack (T.toUpper (T.singleton character))

-- # raise
import qualified Control.Exception as H
import qualified Data.Dynamic as H
raise (MkTypeRep _) e = H.throw (H.toDyn e)

-- # ioRaise
import qualified Control.Exception as H
import qualified Data.Dynamic as H
ioRaise (MkTypeRep _) e = H.throwIO (H.toDyn e)

-- # ioCatch
import qualified Control.Exception as H
import qualified Data.Dynamic as H
ioCatch (MkTypeRep _) translate action handler = H.catch action (\caught -> H.maybe (H.throwIO caught) handler (own caught))
  where
    own :: H.SomeException -> H.Maybe e
    own caught
      | H.Just H.NonTermination <- H.fromException caught = H.Just (translate 0)
      | H.Just H.DivideByZero <- H.fromException caught = H.Just (translate 2)
      | H.Just H.Overflow <- H.fromException caught = H.Just (translate 3)
      | H.Just OutOfRange <- H.fromException caught H.>>= H.fromDynamic = H.Just (translate 4)
      | H.otherwise = H.fromException caught H.>>= H.fromDynamic

-- # openHandles
import qualified Data.IORef as H
import qualified System.IO as H
import qualified GHC.IO as H
-- A descriptor is an index into this list.
{-# NOINLINE openHandles #-}
openHandles :: H.IORef [H.Handle]
openHandles = H.unsafePerformIO (H.newIORef [H.stdin, H.stdout, H.stderr])

-- # latestFailure
import qualified Data.IORef as H
import qualified GHC.IO as H
{-# NOINLINE latestFailure #-}
latestFailure :: H.IORef H.IOError
latestFailure = H.unsafePerformIO (H.newIORef (H.userError ""))

-- # orFailure
import qualified System.IO.Error as H
orFailure :: IO a -> (H.IOError -> a) -> IO a
orFailure action code = H.catchIOError action (\problem -> code problem H.<$ H.writeIORef latestFailure problem)

-- # fileFailure
import qualified System.IO.Error as H
fileFailure = H.fmap describe (H.readIORef latestFailure)
  where
    describe problem = (category (H.show (H.ioeGetErrorType problem)), inParentheses (H.show (H.ioeSetFileName problem "")))
    inParentheses = H.reverse H.. H.drop 1 H.. H.reverse H.. H.drop 1 H.. H.dropWhile (H./= '(')
    category name = H.maybe 0 H.id (H.lookup name (H.zip names [1 ..]))
    names =
      [ "already exists", "does not exist", "resource busy", "resource exhausted", "illegal operation",
        "permission denied", "invalid argument", "inappropriate type", "resource vanished", "hardware fault",
        "unsupported operation", "timeout", "interrupted" ]

-- # onDescriptor
onDescriptor :: a -> Int -> (H.Handle -> IO a) -> IO a
onDescriptor failure descriptor action =
  orFailure (H.readIORef openHandles H.>>= action H.. (H.!! descriptor)) (\_ -> failure)

-- # fileOpen
import qualified System.IO.Error as H
fileOpen path mode = orFailure open failure
  where
    open = do
      handle <- H.openFile path ([H.ReadMode, H.WriteMode, H.AppendMode, H.ReadWriteMode] H.!! mode)
      H.hSetEncoding handle H.utf8
      handles <- H.readIORef openHandles
      H.writeIORef openHandles (handles H.++ [handle])
      H.return (H.length handles)
    failure problem
      | H.isDoesNotExistError problem = -1
      | H.isPermissionError problem = -2
      | H.otherwise = -4

-- # filePut
filePut descriptor character = onDescriptor () descriptor (`H.hPutChar` character)

-- # fileWrite
fileWrite descriptor character = onDescriptor (-4) descriptor (\handle -> 0 H.<$ H.hPutChar handle character)

-- # nextCodePoint
nextCodePoint :: (H.Handle -> IO Char) -> Int -> IO Int
nextCodePoint next descriptor = onDescriptor (-4) descriptor (\handle ->
  H.hIsEOF handle H.>>= \atEnd -> if atEnd then H.return (-1) else H.fmap H.fromEnum (next handle))

-- # filePeek
filePeek = nextCodePoint H.hLookAhead

-- # fileGet
fileGet = nextCodePoint H.hGetChar

-- # fileGetBuffered
fileGetBuffered descriptor rest = onDescriptor rest descriptor (H.fmap (: rest) H.. H.hGetChar)

-- # fileGetUtf8
fileGetUtf8 descriptor _ = H.fmap (Bytes H.. vectorOf) (onDescriptor [] descriptor (H.fmap utf8Of H.. H.hGetChar))

-- # fileWriteBytes
import qualified Data.ByteString as B
fileWriteBytes descriptor bytes start end =
  onDescriptor (-4) descriptor (\handle -> 0 H.<$ B.hPut handle (B.pack (H.map H.toEnum (bytesIn bytes start end))))

-- # fileAwaitBytes
fileAwaitBytes descriptor = onDescriptor (-4) descriptor (H.fmap (H.fromEnum H.. H.not) H.. H.hIsEOF)

-- # fileGetBytes
import qualified Data.ByteString as B
fileGetBytes descriptor limit _ = H.fmap (Bytes H.. vectorOf)
  (onDescriptor [] descriptor (\handle -> H.fmap (H.map H.fromEnum H.. B.unpack) (B.hGet handle (H.min 1 limit))))

-- # fileBuffering
fileBuffering descriptor mode = onDescriptor 0 descriptor (\handle -> do
  H.mapM_ (H.hSetBuffering handle) (H.lookup mode (H.zip [0, 1, 2] [H.NoBuffering, H.LineBuffering, H.BlockBuffering H.Nothing]))
  current <- H.hGetBuffering handle
  H.return (case current of { H.NoBuffering -> 0; H.LineBuffering -> 1; _ -> 2 }))

-- # filePeekByte
filePeekByte descriptor = onDescriptor (-4) descriptor (\handle -> do
  atEnd <- H.hIsEOF handle
  encoding <- H.hGetEncoding handle
  H.hSetEncoding handle H.char8
  byte <- if atEnd then H.return (-1) else H.fmap H.fromEnum (H.hLookAhead handle)
  byte H.<$ H.mapM_ (H.hSetEncoding handle) encoding)

-- # fileTell
fileTell descriptor = onDescriptor (-4) descriptor (H.fmap H.fromEnum H.. H.hTell)

-- # fileSeek
fileSeek descriptor position = onDescriptor (-4) descriptor (\handle -> 0 H.<$ H.hSeek handle H.AbsoluteSeek (H.toEnum position))

-- # fileSize
fileSize descriptor = onDescriptor (-4) descriptor (H.fmap H.fromEnum H.. H.hFileSize)

-- # fileResize
fileResize descriptor size = onDescriptor (-4) descriptor (\handle -> 0 H.<$ H.hSetFileSize handle (H.toEnum size))

-- # fileIsTerminal
fileIsTerminal descriptor = onDescriptor (-4) descriptor (H.fmap H.fromEnum H.. H.hIsTerminalDevice)

-- # fileEcho
fileEcho descriptor mode = onDescriptor (-4) descriptor (\handle -> do
  H.mapM_ (H.hSetEcho handle) (H.lookup mode [(0, H.False), (1, H.True)])
  H.fmap H.fromEnum (H.hGetEcho handle))

-- # fileHasInput
fileHasInput descriptor patience = onDescriptor 1 descriptor (\handle -> H.fmap H.fromEnum (H.hWaitForInput handle patience))

-- # processTime
import qualified System.CPUTime as H
processTime = H.fmap (\picoseconds -> H.fromEnum (H.div picoseconds 1000000)) H.getCPUTime

-- # fileFlush
fileFlush descriptor = onDescriptor (-4) descriptor (\handle -> H.hFlush handle H.>> H.return 0)

-- # fileClose
fileClose descriptor = onDescriptor (-4) descriptor (\handle -> H.hClose handle H.>> H.return 0)

-- # processArguments
import qualified System.Environment as H
processArguments = H.liftA2 (:) H.getProgName H.getArgs

-- # processEnvironment
import qualified System.Environment as H
processEnvironment = H.getEnvironment

-- # processExit
import qualified System.Exit as H
processExit code = do
  handles <- H.readIORef openHandles
  H.mapM_ fileFlush [1 .. H.length handles H.- 1]
  H.exitWith (if code H.== 0 then H.ExitSuccess else H.ExitFailure code)

-- # foreignStop
foreignStop subject = H.errorWithoutStackTrace ("no foreign code is linked for " H.++ subject)

-- # typeRepEqual
typeRepEqual (MkTypeRep _) (MkTypeRep _) different same = case H.eqT :: H.Maybe (a H.:~: b) of
  H.Just H.Refl -> same MkEqual
  H.Nothing -> different

-- # typeRepDescribe
typeRepDescribe (MkTypeRep shape) = describe shape
  where
    describe (Shape home name kinds arguments) =
      (home, name, H.length arguments, H.min kinds (H.length arguments)) : H.concatMap describe arguments

-- # typeRepSame
typeRepSame (MkTypeRep _) (MkTypeRep _) different same = case H.heqT :: H.Maybe (a H.:~~: b) of
  H.Just H.HRefl -> same MkHeteroEqual
  H.Nothing -> different

-- # typeRepToNatural
typeRepToNatural (MkTypeRep (Shape _ name _ _)) = case H.reads name of { [(x, "")] -> x; _ -> outOfRange }

-- # typeRepFromNatural
import qualified GHC.TypeLits as L
typeRepFromNatural x next = case L.someNatVal x of
  H.Just (L.SomeNat (_ :: H.Proxy a)) -> next @a (MkTypeRep (Shape "Skolem.Literals" (H.show x) 0 []))
  H.Nothing -> outOfRange

-- # knownNatural
import qualified GHC.TypeLits as L
knownNatural :: forall (a :: L.Natural) r. TypeRep a -> (L.KnownNat a => r) -> r
knownNatural rep@(MkTypeRep _) next = case L.someNatVal (typeRepToNatural rep) of
  H.Just (L.SomeNat (_ :: H.Proxy b)) | H.Just H.Refl <- H.eqT @a @b -> next
  _ -> outOfRange

-- # typeRepCompareNatural
typeRepCompareNatural x y less same greater = knownNatural @a @r x (knownNatural @b @r y (
  case L.cmpNat (H.Proxy @a) (H.Proxy @b) of { L.LTI -> less MkEqual; L.EQI -> same MkEqual; L.GTI -> greater MkEqual }))

-- # typeRepToSymbol
typeRepToSymbol (MkTypeRep (Shape _ name _ _)) = case H.reads name of { [(x, "")] -> x; _ -> outOfRange }

-- # typeRepFromSymbol
import qualified GHC.TypeLits as L
typeRepFromSymbol x next = case L.someSymbolVal x of
  L.SomeSymbol (_ :: H.Proxy a) -> next @a (MkTypeRep (Shape "Skolem.Literals" (H.show x) 0 []))

-- # knownSymbol
import qualified GHC.TypeLits as L
knownSymbol :: forall (a :: Symbol) r. TypeRep a -> (L.KnownSymbol a => r) -> r
knownSymbol rep@(MkTypeRep _) next = case L.someSymbolVal (typeRepToSymbol rep) of
  L.SomeSymbol (_ :: H.Proxy b) | H.Just H.Refl <- H.eqT @a @b -> next
  _ -> outOfRange

-- # typeRepCompareSymbol
typeRepCompareSymbol x y less same greater = knownSymbol @a @r x (knownSymbol @b @r y (
  case L.cmpSymbol (H.Proxy @a) (H.Proxy @b) of { L.LTI -> less MkEqual; L.EQI -> same MkEqual; L.GTI -> greater MkEqual }))

-- # typeRepToChar
typeRepToChar (MkTypeRep (Shape _ name _ _)) = case H.reads name of { [(x, "")] -> x; _ -> outOfRange }

-- # typeRepFromChar
import qualified GHC.TypeLits as L
typeRepFromChar x next = case L.someCharVal x of
  L.SomeChar (_ :: H.Proxy a) -> next @a (MkTypeRep (Shape "Skolem.Literals" (H.show x) 0 []))

-- # knownChar
import qualified GHC.TypeLits as L
knownChar :: forall (a :: Char) r. TypeRep a -> (L.KnownChar a => r) -> r
knownChar rep@(MkTypeRep _) next = case L.someCharVal (typeRepToChar rep) of
  L.SomeChar (_ :: H.Proxy b) | H.Just H.Refl <- H.eqT @a @b -> next
  _ -> outOfRange

-- # typeRepCompareChar
typeRepCompareChar x y less same greater = knownChar @a @r x (knownChar @b @r y (
  case L.cmpChar (H.Proxy @a) (H.Proxy @b) of { L.LTI -> less MkEqual; L.EQI -> same MkEqual; L.GTI -> greater MkEqual }))
