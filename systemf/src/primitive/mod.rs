//! The primitive types and operations. With the checker, this table is all that is trusted.
//!
//! `Skolem/Builtin.hs` in the standard library says what each operation does, and `Skolem/Literals.hs`
//! does so for those whose types mention the library's.

mod signature;

use serde::{Deserialize, Serialize};

use crate::syntax::{Role, Store, Type};

/// An abstract type of the built-in module.
pub struct PrimitiveType {
    pub name: &'static str,
    kind: &'static str,
    /// One for each parameter, kind parameters included.
    pub roles: &'static [Role],
}

impl PrimitiveType {
    pub fn kind(&self, store: &mut Store) -> Type {
        signature::read(self.kind, store)
    }
}

pub const PRIMITIVE_TYPES: &[PrimitiveType] = {
    use Role::{Nominal, Representational};
    &[
        PrimitiveType { name: "Int", kind: "Type", roles: &[] },
        PrimitiveType { name: "Integer", kind: "Type", roles: &[] },
        PrimitiveType { name: "Double", kind: "Type", roles: &[] },
        PrimitiveType { name: "Float", kind: "Type", roles: &[] },
        PrimitiveType { name: "Char", kind: "Type", roles: &[] },
        PrimitiveType { name: "RealWorld", kind: "Type", roles: &[] },
        PrimitiveType { name: "IO", kind: "Type -> Type", roles: &[Representational] },
        PrimitiveType { name: "ST", kind: "Type -> Type -> Type", roles: &[Nominal, Representational] },
        PrimitiveType { name: "Ref", kind: "Type -> Type -> Type", roles: &[Nominal, Representational] },
        PrimitiveType { name: "MutableVector", kind: "Type -> Type -> Type", roles: &[Nominal, Representational] },
        PrimitiveType { name: "Vector", kind: "Type -> Type", roles: &[Representational] },
        PrimitiveType { name: "TypeRep", kind: "forall k. k -> Type", roles: &[Nominal, Nominal] },
        PrimitiveType { name: "MutableBytes", kind: "Type -> Type", roles: &[Nominal] },
        PrimitiveType { name: "Bytes", kind: "Type", roles: &[] },
    ]
};

macro_rules! primitives {
    ($($variant:ident $name:literal $signature:literal)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
        pub enum Primitive {
            $($variant,)*
        }

        impl Primitive {
            pub const ALL: &[Primitive] = &[$(Primitive::$variant,)*];

            pub fn from_name(name: &str) -> Option<Primitive> {
                match name {
                    $($name => Some(Primitive::$variant),)*
                    _ => None,
                }
            }

            pub fn name(self) -> &'static str {
                [$($name,)*][self as usize]
            }

            /// The type as text. Kind arguments are explicit, `Equal k a b` is the box `a ~ b`,
            /// `HeteroEqual j k a b` is the box `a ~~ b`, and a variable without a kind is a `Type`.
            pub fn signature(self) -> &'static str {
                [$($signature,)*][self as usize]
            }
        }
    };
}

impl Primitive {
    pub fn ty(self, store: &mut Store) -> Type {
        signature::read(self.signature(), store)
    }
}

primitives! {
    IntAdd "intAdd" "Int -> Int -> Int"
    IntSubtract "intSubtract" "Int -> Int -> Int"
    IntMultiply "intMultiply" "Int -> Int -> Int"
    IntQuot "intQuot" "Int -> Int -> Int"
    IntRem "intRem" "Int -> Int -> Int"
    IntDiv "intDiv" "Int -> Int -> Int"
    IntMod "intMod" "Int -> Int -> Int"
    IntEqual "intEqual" "Int -> Int -> Bool"
    IntLess "intLess" "Int -> Int -> Bool"
    IntLessEqual "intLessEqual" "Int -> Int -> Bool"
    IntAnd "intAnd" "Int -> Int -> Int"
    IntOr "intOr" "Int -> Int -> Int"
    IntXor "intXor" "Int -> Int -> Int"
    IntShiftLeft "intShiftLeft" "Int -> Int -> Int"
    IntShiftRight "intShiftRight" "Int -> Int -> Int"
    WordShiftRight "wordShiftRight" "Int -> Int -> Int"
    IntPopCount "intPopCount" "Int -> Int"
    IntLeadingZeros "intLeadingZeros" "Int -> Int"
    IntTrailingZeros "intTrailingZeros" "Int -> Int"
    WordLess "wordLess" "Int -> Int -> Bool"
    WordQuot "wordQuot" "Int -> Int -> Int"
    WordRem "wordRem" "Int -> Int -> Int"

    IntToInteger "intToInteger" "Int -> Integer"
    WordToInteger "wordToInteger" "Int -> Integer"
    IntegerToInt "integerToInt" "Integer -> Int"
    IntegerAdd "integerAdd" "Integer -> Integer -> Integer"
    IntegerSubtract "integerSubtract" "Integer -> Integer -> Integer"
    IntegerMultiply "integerMultiply" "Integer -> Integer -> Integer"
    IntegerQuot "integerQuot" "Integer -> Integer -> Integer"
    IntegerRem "integerRem" "Integer -> Integer -> Integer"
    IntegerDiv "integerDiv" "Integer -> Integer -> Integer"
    IntegerMod "integerMod" "Integer -> Integer -> Integer"
    IntegerEqual "integerEqual" "Integer -> Integer -> Bool"
    IntegerLess "integerLess" "Integer -> Integer -> Bool"
    IntegerLessEqual "integerLessEqual" "Integer -> Integer -> Bool"
    IntegerGcd "integerGcd" "Integer -> Integer -> Integer"
    IntegerAnd "integerAnd" "Integer -> Integer -> Integer"
    IntegerOr "integerOr" "Integer -> Integer -> Integer"
    IntegerXor "integerXor" "Integer -> Integer -> Integer"
    IntegerShift "integerShift" "Integer -> Int -> Integer"
    IntegerBitLength "integerBitLength" "Integer -> Int"
    IntegerPopCount "integerPopCount" "Integer -> Int"
    IntegerShow "integerShow" "Integer -> [Char] -> [Char]"

    DoubleAdd "doubleAdd" "Double -> Double -> Double"
    DoubleSubtract "doubleSubtract" "Double -> Double -> Double"
    DoubleMultiply "doubleMultiply" "Double -> Double -> Double"
    DoubleDivide "doubleDivide" "Double -> Double -> Double"
    DoublePower "doublePower" "Double -> Double -> Double"
    DoubleEqual "doubleEqual" "Double -> Double -> Bool"
    DoubleLess "doubleLess" "Double -> Double -> Bool"
    DoubleLessEqual "doubleLessEqual" "Double -> Double -> Bool"
    DoubleNegate "doubleNegate" "Double -> Double"
    DoubleAbs "doubleAbs" "Double -> Double"
    DoubleSqrt "doubleSqrt" "Double -> Double"
    DoubleExp "doubleExp" "Double -> Double"
    DoubleLog "doubleLog" "Double -> Double"
    DoubleExpm1 "doubleExpm1" "Double -> Double"
    DoubleLog1p "doubleLog1p" "Double -> Double"
    DoubleSin "doubleSin" "Double -> Double"
    DoubleCos "doubleCos" "Double -> Double"
    DoubleTan "doubleTan" "Double -> Double"
    DoubleAsin "doubleAsin" "Double -> Double"
    DoubleAcos "doubleAcos" "Double -> Double"
    DoubleAtan "doubleAtan" "Double -> Double"
    DoubleSinh "doubleSinh" "Double -> Double"
    DoubleCosh "doubleCosh" "Double -> Double"
    DoubleTanh "doubleTanh" "Double -> Double"
    DoubleAsinh "doubleAsinh" "Double -> Double"
    DoubleAcosh "doubleAcosh" "Double -> Double"
    DoubleAtanh "doubleAtanh" "Double -> Double"
    IntegerToDouble "integerToDouble" "Integer -> Double"
    DoubleTruncate "doubleTruncate" "Double -> Integer"
    DoubleFloor "doubleFloor" "Double -> Integer"
    DoubleCeiling "doubleCeiling" "Double -> Integer"
    DoubleRound "doubleRound" "Double -> Integer"
    DoubleDecode "doubleDecode" "Double -> (Integer, Int)"
    DoubleEncode "doubleEncode" "Integer -> Int -> Double"
    DoubleFromRatio "doubleFromRatio" "Integer -> Integer -> Double"
    DoubleDigits "doubleDigits" "Double -> ([Int], Int)"

    FloatToDouble "floatToDouble" "Float -> Double"
    DoubleToFloat "doubleToFloat" "Double -> Float"
    FloatDecode "floatDecode" "Float -> (Integer, Int)"
    FloatEncode "floatEncode" "Integer -> Int -> Float"
    FloatFromRatio "floatFromRatio" "Integer -> Integer -> Float"
    FloatDigits "floatDigits" "Float -> ([Int], Int)"

    CharToInt "charToInt" "Char -> Int"
    IntToChar "intToChar" "Int -> Char"
    CharCategory "charCategory" "Char -> Int"
    CharToUpper "charToUpper" "Char -> Char"
    CharToLower "charToLower" "Char -> Char"
    CharToTitle "charToTitle" "Char -> Char"

    IoReturn "ioReturn" "forall a. a -> IO a"
    IoBind "ioBind" "forall a b. IO a -> (a -> IO b) -> IO b"
    StReturn "stReturn" "forall s a. a -> ST s a"
    StBind "stBind" "forall s a b. ST s a -> (a -> ST s b) -> ST s b"
    StRun "stRun" "forall a. (forall s. ST s a) -> a"
    StToIO "stToIO" "forall a. ST RealWorld a -> IO a"
    IoToST "ioToST" "forall a. IO a -> ST RealWorld a"
    StInterleave "stInterleave" "forall s a. ST s a -> ST s a"
    IoPerform "ioPerform" "forall a. TypeRep Type a -> IO a -> a"
    IoEvaluate "ioEvaluate" "forall a. a -> IO a"

    RefNew "refNew" "forall s a. a -> ST s (Ref s a)"
    RefRead "refRead" "forall s a. Ref s a -> ST s a"
    RefWrite "refWrite" "forall s a. Ref s a -> a -> ST s ()"
    RefSame "refSame" "forall s a. Ref s a -> Ref s a -> Bool"
    VectorNew "vectorNew" "forall s a. Int -> a -> ST s (MutableVector s a)"
    VectorRead "vectorRead" "forall s a. MutableVector s a -> Int -> ST s a"
    VectorWrite "vectorWrite" "forall s a. MutableVector s a -> Int -> a -> ST s ()"
    VectorFreeze "vectorFreeze" "forall s a. MutableVector s a -> ST s (Vector a)"
    VectorThaw "vectorThaw" "forall s a. Vector a -> ST s (MutableVector s a)"
    VectorLength "vectorLength" "forall a. Vector a -> Int"
    VectorIndex "vectorIndex" "forall a. Vector a -> Int -> a"

    Raise "raise" "forall e a. TypeRep Type e -> e -> a"
    IoRaise "ioRaise" "forall e a. TypeRep Type e -> e -> IO a"
    IoCatch "ioCatch" "forall e a. TypeRep Type e -> (Int -> e) -> IO a -> (e -> IO a) -> IO a"

    FileOpen "fileOpen" "[Char] -> Int -> IO Int"
    FilePut "filePut" "Int -> Char -> IO ()"
    FileWrite "fileWrite" "Int -> Char -> IO Int"
    FilePeek "filePeek" "Int -> IO Int"
    FileGet "fileGet" "Int -> IO Int"
    FileGetBuffered "fileGetBuffered" "Int -> [Char] -> IO [Char]"
    FileBuffering "fileBuffering" "Int -> Int -> IO Int"
    FileFlush "fileFlush" "Int -> IO Int"
    FileClose "fileClose" "Int -> IO Int"
    FileFailure "fileFailure" "IO (Int, [Char])"

    ProcessArguments "processArguments" "IO [[Char]]"
    ProcessEnvironment "processEnvironment" "IO [([Char], [Char])]"
    ProcessExit "processExit" "forall a. Int -> IO a"
    ForeignStop "foreignStop" "forall a. [Char] -> a"

    TypeRepEqual "typeRepEqual" "forall k (a :: k) (b :: k) r. TypeRep k a -> TypeRep k b -> r -> (Equal k a b -> r) -> r"
    TypeRepFunction "typeRepFunction" "forall t r. TypeRep Type t -> r -> (forall a b. Equal Type t (a -> b) -> TypeRep Type a -> TypeRep Type b -> r) -> r"
    TypeRepApplication "typeRepApplication" "forall k (t :: k) r. TypeRep k t -> r -> (forall j (f :: j -> k) (x :: j). Equal k t (f x) -> TypeRep (j -> k) f -> TypeRep j x -> r) -> r"
    TypeRepDescribe "typeRepDescribe" "forall k (a :: k). TypeRep k a -> [([Char], [Char], Int, Int)]"
    TypeRepSame "typeRepSame" "forall j k (a :: j) (b :: k) r. TypeRep j a -> TypeRep k b -> r -> (HeteroEqual j k a b -> r) -> r"
    TypeRepParts "typeRepParts" "forall k (t :: k) r. TypeRep k t -> r -> (forall i j (f :: i) (x :: j). TypeRep i f -> TypeRep j x -> r) -> r"
    TypeRepOfKind "typeRepOfKind" "forall k (a :: k). TypeRep k a -> TypeRep Type k"

    TypeRepToNatural "typeRepToNatural" "forall (a :: Natural). TypeRep Natural a -> Integer"
    TypeRepFromNatural "typeRepFromNatural" "forall r. Integer -> (forall (a :: Natural). TypeRep Natural a -> r) -> r"
    TypeRepCompareNatural "typeRepCompareNatural" "forall (a :: Natural) (b :: Natural) r. TypeRep Natural a -> TypeRep Natural b -> (Equal Ordering (CmpNat a b) LT -> r) -> (Equal Ordering (CmpNat a b) EQ -> r) -> (Equal Ordering (CmpNat a b) GT -> r) -> r"
    TypeRepToSymbol "typeRepToSymbol" "forall (a :: Symbol). TypeRep Symbol a -> [Char]"
    TypeRepFromSymbol "typeRepFromSymbol" "forall r. [Char] -> (forall (a :: Symbol). TypeRep Symbol a -> r) -> r"
    TypeRepCompareSymbol "typeRepCompareSymbol" "forall (a :: Symbol) (b :: Symbol) r. TypeRep Symbol a -> TypeRep Symbol b -> (Equal Ordering (CmpSymbol a b) LT -> r) -> (Equal Ordering (CmpSymbol a b) EQ -> r) -> (Equal Ordering (CmpSymbol a b) GT -> r) -> r"
    TypeRepToChar "typeRepToChar" "forall (a :: Char). TypeRep Char a -> Char"
    TypeRepFromChar "typeRepFromChar" "forall r. Char -> (forall (a :: Char). TypeRep Char a -> r) -> r"
    TypeRepCompareChar "typeRepCompareChar" "forall (a :: Char) (b :: Char) r. TypeRep Char a -> TypeRep Char b -> (Equal Ordering (CmpChar a b) LT -> r) -> (Equal Ordering (CmpChar a b) EQ -> r) -> (Equal Ordering (CmpChar a b) GT -> r) -> r"

    BytesNew "bytesNew" "forall s. Int -> ST s (MutableBytes s)"
    BytesRead "bytesRead" "forall s. MutableBytes s -> Int -> ST s Int"
    BytesWrite "bytesWrite" "forall s. MutableBytes s -> Int -> Int -> ST s ()"
    BytesCopy "bytesCopy" "forall s. MutableBytes s -> Int -> Bytes -> Int -> Int -> ST s ()"
    BytesFreeze "bytesFreeze" "forall s. MutableBytes s -> ST s Bytes"
    BytesLength "bytesLength" "Bytes -> Int"
    BytesIndex "bytesIndex" "Bytes -> Int -> Int"
    BytesCompare "bytesCompare" "Bytes -> Int -> Int -> Bytes -> Int -> Int -> Int"
    BytesFind "bytesFind" "Bytes -> Int -> Int -> Bytes -> Int -> Int -> Int"
    Utf8Write "utf8Write" "forall s. MutableBytes s -> Int -> Char -> ST s Int"
    Utf8Index "utf8Index" "Bytes -> Int -> Char"
    Utf8Count "utf8Count" "Bytes -> Int -> Int -> Int"
    Utf8Skip "utf8Skip" "Bytes -> Int -> Int -> Int -> Int"
    Utf8Validate "utf8Validate" "Bytes -> Int -> Int -> Int"
    CharToUpperFull "charToUpperFull" "Char -> [Char]"
    FileWriteBytes "fileWriteBytes" "Int -> Bytes -> Int -> Int -> IO Int"
    FileAwaitBytes "fileAwaitBytes" "Int -> IO Int"
    FilePeekByte "filePeekByte" "Int -> IO Int"
    FileTell "fileTell" "Int -> IO Int"
    FileSeek "fileSeek" "Int -> Int -> IO Int"
    FileSize "fileSize" "Int -> IO Int"
    FileResize "fileResize" "Int -> Int -> IO Int"
    FileIsTerminal "fileIsTerminal" "Int -> IO Int"
    FileEcho "fileEcho" "Int -> Int -> IO Int"
    FileHasInput "fileHasInput" "Int -> Int -> IO Int"
    ProcessTime "processTime" "IO Int"
    FileGetBytes "fileGetBytes" "Int -> Int -> Int -> IO Bytes"
    FileGetUtf8 "fileGetUtf8" "Int -> Int -> IO Bytes"
}
