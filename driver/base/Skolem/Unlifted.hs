{-# LANGUAGE DataKinds, MagicHash, RoleAnnotations, UnliftedDatatypes, UnliftedNewtypes #-}

-- | The unlifted types that syntax is translated into. They are data types like any other, with other kinds:
-- it is the elaborator that evaluates whatever has such a kind.
module Skolem.Unlifted where

import Data.Int (Int16, Int32, Int64, Int8)
import Data.Word (Word16, Word32, Word64, Word8)
import Skolem.Builtin (RuntimeRep (..), TYPE, Type)

type Int# :: TYPE IntRep
data Int# = MkInt# !Int

type Word# :: TYPE WordRep
data Word# = MkWord# !Word

type Double# :: TYPE DoubleRep
data Double# = MkDouble# !Double

type Float# :: TYPE FloatRep
data Float# = MkFloat# !Float

type Char# :: TYPE WordRep
data Char# = MkChar# !Char

type Int8# :: TYPE Int8Rep
data Int8# = MkInt8# !Int8

type Int16# :: TYPE Int16Rep
data Int16# = MkInt16# !Int16

type Int32# :: TYPE Int32Rep
data Int32# = MkInt32# !Int32

type Int64# :: TYPE Int64Rep
data Int64# = MkInt64# !Int64

type Word8# :: TYPE Word8Rep
data Word8# = MkWord8# !Word8

type Word16# :: TYPE Word16Rep
data Word16# = MkWord16# !Word16

type Word32# :: TYPE Word32Rep
data Word32# = MkWord32# !Word32

type Word64# :: TYPE Word64Rep
data Word64# = MkWord64# !Word64

-- | The bytes from an address on, without the zero that ends them. Only a literal makes one.
type Addr# :: TYPE AddrRep
data Addr# = MkAddr# [Char]

type role State# nominal
type State# :: Type -> TYPE (TupleRep '[])
data State# s = MkState#

type role Proxy# phantom
type Proxy# :: forall k. k -> TYPE (TupleRep '[])
data Proxy# a = MkProxy#

-- * Tuples

type Unit# :: TYPE (TupleRep '[])
data Unit# = MkUnit#

type Solo# :: TYPE a -> TYPE (TupleRep '[a])
data Solo# x1 = MkSolo# x1

type Tuple2# :: TYPE a -> TYPE b -> TYPE (TupleRep '[a, b])
data Tuple2# x1 x2 = MkTuple2# x1 x2

type Tuple3# :: TYPE a -> TYPE b -> TYPE c -> TYPE (TupleRep '[a, b, c])
data Tuple3# x1 x2 x3 = MkTuple3# x1 x2 x3

type Tuple4# :: TYPE a -> TYPE b -> TYPE c -> TYPE d -> TYPE (TupleRep '[a, b, c, d])
data Tuple4# x1 x2 x3 x4 = MkTuple4# x1 x2 x3 x4

type Tuple5# :: TYPE a -> TYPE b -> TYPE c -> TYPE d -> TYPE e -> TYPE (TupleRep '[a, b, c, d, e])
data Tuple5# x1 x2 x3 x4 x5 = MkTuple5# x1 x2 x3 x4 x5

type Tuple6# :: TYPE a -> TYPE b -> TYPE c -> TYPE d -> TYPE e -> TYPE f -> TYPE (TupleRep '[a, b, c, d, e, f])
data Tuple6# x1 x2 x3 x4 x5 x6 = MkTuple6# x1 x2 x3 x4 x5 x6

type Tuple7# ::
  TYPE a -> TYPE b -> TYPE c -> TYPE d -> TYPE e -> TYPE f -> TYPE g -> TYPE (TupleRep '[a, b, c, d, e, f, g])
data Tuple7# x1 x2 x3 x4 x5 x6 x7 = MkTuple7# x1 x2 x3 x4 x5 x6 x7

type Tuple8# ::
  TYPE a -> TYPE b -> TYPE c -> TYPE d -> TYPE e -> TYPE f -> TYPE g -> TYPE h ->
  TYPE (TupleRep '[a, b, c, d, e, f, g, h])
data Tuple8# x1 x2 x3 x4 x5 x6 x7 x8 = MkTuple8# x1 x2 x3 x4 x5 x6 x7 x8

type Tuple9# ::
  TYPE a -> TYPE b -> TYPE c -> TYPE d -> TYPE e -> TYPE f -> TYPE g -> TYPE h -> TYPE i ->
  TYPE (TupleRep '[a, b, c, d, e, f, g, h, i])
data Tuple9# x1 x2 x3 x4 x5 x6 x7 x8 x9 = MkTuple9# x1 x2 x3 x4 x5 x6 x7 x8 x9

type Tuple10# ::
  TYPE a -> TYPE b -> TYPE c -> TYPE d -> TYPE e -> TYPE f -> TYPE g -> TYPE h -> TYPE i -> TYPE j ->
  TYPE (TupleRep '[a, b, c, d, e, f, g, h, i, j])
data Tuple10# x1 x2 x3 x4 x5 x6 x7 x8 x9 x10 = MkTuple10# x1 x2 x3 x4 x5 x6 x7 x8 x9 x10

type Tuple11# ::
  TYPE a -> TYPE b -> TYPE c -> TYPE d -> TYPE e -> TYPE f -> TYPE g -> TYPE h -> TYPE i -> TYPE j -> TYPE k ->
  TYPE (TupleRep '[a, b, c, d, e, f, g, h, i, j, k])
data Tuple11# x1 x2 x3 x4 x5 x6 x7 x8 x9 x10 x11 = MkTuple11# x1 x2 x3 x4 x5 x6 x7 x8 x9 x10 x11

type Tuple12# ::
  TYPE a -> TYPE b -> TYPE c -> TYPE d -> TYPE e -> TYPE f -> TYPE g -> TYPE h -> TYPE i -> TYPE j -> TYPE k ->
  TYPE l -> TYPE (TupleRep '[a, b, c, d, e, f, g, h, i, j, k, l])
data Tuple12# x1 x2 x3 x4 x5 x6 x7 x8 x9 x10 x11 x12 = MkTuple12# x1 x2 x3 x4 x5 x6 x7 x8 x9 x10 x11 x12

type Tuple13# ::
  TYPE a -> TYPE b -> TYPE c -> TYPE d -> TYPE e -> TYPE f -> TYPE g -> TYPE h -> TYPE i -> TYPE j -> TYPE k ->
  TYPE l -> TYPE m -> TYPE (TupleRep '[a, b, c, d, e, f, g, h, i, j, k, l, m])
data Tuple13# x1 x2 x3 x4 x5 x6 x7 x8 x9 x10 x11 x12 x13 = MkTuple13# x1 x2 x3 x4 x5 x6 x7 x8 x9 x10 x11 x12 x13

type Tuple14# ::
  TYPE a -> TYPE b -> TYPE c -> TYPE d -> TYPE e -> TYPE f -> TYPE g -> TYPE h -> TYPE i -> TYPE j -> TYPE k ->
  TYPE l -> TYPE m -> TYPE n -> TYPE (TupleRep '[a, b, c, d, e, f, g, h, i, j, k, l, m, n])
data Tuple14# x1 x2 x3 x4 x5 x6 x7 x8 x9 x10 x11 x12 x13 x14 = MkTuple14# x1 x2 x3 x4 x5 x6 x7 x8 x9 x10 x11 x12 x13 x14

type Tuple15# ::
  TYPE a -> TYPE b -> TYPE c -> TYPE d -> TYPE e -> TYPE f -> TYPE g -> TYPE h -> TYPE i -> TYPE j -> TYPE k ->
  TYPE l -> TYPE m -> TYPE n -> TYPE o -> TYPE (TupleRep '[a, b, c, d, e, f, g, h, i, j, k, l, m, n, o])
data Tuple15# x1 x2 x3 x4 x5 x6 x7 x8 x9 x10 x11 x12 x13 x14 x15 =
  MkTuple15# x1 x2 x3 x4 x5 x6 x7 x8 x9 x10 x11 x12 x13 x14 x15

type Tuple16# ::
  TYPE a -> TYPE b -> TYPE c -> TYPE d -> TYPE e -> TYPE f -> TYPE g -> TYPE h -> TYPE i -> TYPE j -> TYPE k ->
  TYPE l -> TYPE m -> TYPE n -> TYPE o -> TYPE p ->
  TYPE (TupleRep '[a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p])
data Tuple16# x1 x2 x3 x4 x5 x6 x7 x8 x9 x10 x11 x12 x13 x14 x15 x16 =
  MkTuple16# x1 x2 x3 x4 x5 x6 x7 x8 x9 x10 x11 x12 x13 x14 x15 x16

-- * Sums

type Sum2# :: TYPE a -> TYPE b -> TYPE (SumRep '[a, b])
data Sum2# x1 x2 = Sum2_1# x1 | Sum2_2# x2

type Sum3# :: TYPE a -> TYPE b -> TYPE c -> TYPE (SumRep '[a, b, c])
data Sum3# x1 x2 x3 = Sum3_1# x1 | Sum3_2# x2 | Sum3_3# x3

type Sum4# :: TYPE a -> TYPE b -> TYPE c -> TYPE d -> TYPE (SumRep '[a, b, c, d])
data Sum4# x1 x2 x3 x4 = Sum4_1# x1 | Sum4_2# x2 | Sum4_3# x3 | Sum4_4# x4

type Sum5# :: TYPE a -> TYPE b -> TYPE c -> TYPE d -> TYPE e -> TYPE (SumRep '[a, b, c, d, e])
data Sum5# x1 x2 x3 x4 x5 = Sum5_1# x1 | Sum5_2# x2 | Sum5_3# x3 | Sum5_4# x4 | Sum5_5# x5

type Sum6# :: TYPE a -> TYPE b -> TYPE c -> TYPE d -> TYPE e -> TYPE f -> TYPE (SumRep '[a, b, c, d, e, f])
data Sum6# x1 x2 x3 x4 x5 x6 = Sum6_1# x1 | Sum6_2# x2 | Sum6_3# x3 | Sum6_4# x4 | Sum6_5# x5 | Sum6_6# x6

type Sum7# :: TYPE a -> TYPE b -> TYPE c -> TYPE d -> TYPE e -> TYPE f -> TYPE g -> TYPE (SumRep '[a, b, c, d, e, f, g])
data Sum7# x1 x2 x3 x4 x5 x6 x7 =
  Sum7_1# x1 | Sum7_2# x2 | Sum7_3# x3 | Sum7_4# x4 | Sum7_5# x5 | Sum7_6# x6 | Sum7_7# x7

type Sum8# ::
  TYPE a -> TYPE b -> TYPE c -> TYPE d -> TYPE e -> TYPE f -> TYPE g -> TYPE h ->
  TYPE (SumRep '[a, b, c, d, e, f, g, h])
data Sum8# x1 x2 x3 x4 x5 x6 x7 x8 =
  Sum8_1# x1 | Sum8_2# x2 | Sum8_3# x3 | Sum8_4# x4 | Sum8_5# x5 | Sum8_6# x6 | Sum8_7# x7 | Sum8_8# x8
