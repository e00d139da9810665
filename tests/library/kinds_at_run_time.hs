{-# LANGUAGE DataKinds, GADTs, PatternSynonyms #-}

import Data.Functor.Compose
import Data.Kind
import Data.Proxy
import qualified Data.Typeable as T
import Type.Reflection

describe :: forall k (a :: k). TypeRep a -> String
describe (Fun from to) = "function (" ++ describe from ++ ") (" ++ describe to ++ ")"
describe (App f x) = "application (" ++ describe f ++ ") (" ++ describe x ++ ")"
describe (Con' constructor kinds) = unwords (tyConName constructor : map show kinds)

-- The kind is found out from the type alone.
valueOf :: forall k (a :: k). TypeRep a -> Maybe Int
valueOf rep = case eqTypeRep (typeRepKind rep) (typeRep @Type) of
  Just HRefl | Just HRefl <- eqTypeRep rep (typeRep @Int) -> Just (withTypeable rep (3 :: a))
  _ -> Nothing

apply :: SomeTypeRep -> SomeTypeRep -> Maybe SomeTypeRep
apply (SomeTypeRep f) (SomeTypeRep x) = case typeRepKind f of
  Fun wanted result
    | Just HRefl <- eqTypeRep wanted (typeRepKind x),
      Just HRefl <- eqTypeRep (typeRepKind result) (typeRep @Type) ->
        Just (SomeTypeRep (App f x))
  _ -> Nothing

main :: IO ()
main = do
  mapM_ (\(SomeTypeRep rep) -> print (rep, typeRepKind rep)) reps
  mapM_ (\(SomeTypeRep rep) -> putStrLn (describe rep)) reps
  print [valueOf rep | SomeTypeRep rep <- reps]
  print [applied | f <- reps, x <- reps, Just applied <- [apply f x]]
  print (eqTypeRep (typeRep @Maybe) (typeRep @Int), T.heqT @Maybe @Maybe, Fun (typeRep @Int) (typeRep @Bool))
  print (either (const "apart") show (decTypeRep (typeRep @(Proxy :: Bool -> Type)) (typeRep @(Proxy :: Type -> Type))))
  print (typeRep @Constraint, SomeTypeRep (typeRep @Constraint) == SomeTypeRep (typeRep @Type))
  print (typeRepKind (typeRep @3), typeRepKind (typeRep @'x'))
  print (T.mkFunTy (T.typeOf 'x') (T.typeOf ()), tyConPackage (typeRepTyCon (typeRep @Int)))
  print (map (tyConModule . someTypeRepTyCon) [T.typeOf 'x', T.typeOf (), T.typeOf not, T.typeOf "", T.typeOf (1 :: Integer)])
  where
    reps =
      [ SomeTypeRep (typeRep @Int), SomeTypeRep (typeRep @Maybe), SomeTypeRep (typeRep @(Either Bool)),
        SomeTypeRep (typeRep @(Proxy :: Bool -> Type)), SomeTypeRep (typeRep @'True), SomeTypeRep (typeRep @(Int -> Maybe Int)),
        SomeTypeRep (typeRep @(Compose Maybe Maybe))
      ]
