{-# LANGUAGE DataKinds, GADTs, MagicHash #-}

-- | Coercions that nothing checks. They rest on Core's unsafe axiom.
module Unsafe.Coerce
  (unsafeCoerce, unsafeCoerce#, unsafeCoerceUnlifted, unsafeCoerceAddr, UnsafeEquality (..), unsafeEqualityProof)
where

import Skolem.Builtin (Levity (..), RuntimeRep (..), TYPE)

foreign import prim "unsafeCoerce" unsafeCoerce :: forall a b. a -> b

foreign import prim "unsafeCoerce" unsafeCoerce# :: forall q r (a :: TYPE q) (b :: TYPE r). a -> b

foreign import prim "unsafeCoerce" unsafeCoerceUnlifted :: forall (a :: TYPE (BoxedRep Unlifted)) (b :: TYPE (BoxedRep Unlifted)). a -> b

foreign import prim "unsafeCoerce" unsafeCoerceAddr :: forall (a :: TYPE AddrRep) (b :: TYPE AddrRep). a -> b

data UnsafeEquality a b where
  UnsafeRefl :: UnsafeEquality a a

unsafeEqualityProof :: forall a b. UnsafeEquality a b
unsafeEqualityProof = unsafeCoerce (UnsafeRefl :: UnsafeEquality a a)
