-- | Applying and hashing the representations of types. Nothing that could forge one is here.
module Type.Reflection.Unsafe (TypeRep, mkTrApp, typeRepFingerprint, someTypeRepFingerprint, TyCon, tyConFingerprint) where

import GHC.Fingerprint
import Skolem.Kernel (typeRepDescribe)
import Type.Reflection

mkTrApp :: forall k1 k2 (a :: k1 -> k2) (b :: k1). TypeRep a -> TypeRep b -> TypeRep (a b)
mkTrApp = App

typeRepFingerprint :: TypeRep a -> Fingerprint
typeRepFingerprint = fingerprintString . show . typeRepDescribe

someTypeRepFingerprint :: SomeTypeRep -> Fingerprint
someTypeRepFingerprint (SomeTypeRep rep) = typeRepFingerprint rep

tyConFingerprint :: TyCon -> Fingerprint
tyConFingerprint constructor = fingerprintFingerprints [fingerprintString (part constructor) | part <- [tyConPackage, tyConModule, tyConName]]
