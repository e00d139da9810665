{-# LANGUAGE GADTs #-}

-- | Values that carry their type.
module Data.Dynamic (Dynamic (..), toDyn, fromDyn, fromDynamic, dynApply, dynApp, dynTypeRep, Typeable) where

import Data.Maybe (fromMaybe)
import Skolem.Kernel (Exception, typeRepEqual, typeRepFunction)
import Type.Reflection (SomeTypeRep (..), TypeRep, Typeable, typeRep)

data Dynamic where
  Dynamic :: forall a. TypeRep a -> a -> Dynamic

instance Show Dynamic where
  showsPrec _ (Dynamic actual _) = showString "<<" . shows actual . showString ">>"

instance Exception Dynamic

toDyn :: Typeable a => a -> Dynamic
toDyn x = Dynamic typeRep x

fromDyn :: Typeable a => Dynamic -> a -> a
fromDyn dynamic fallback = fromMaybe fallback (fromDynamic dynamic)

fromDynamic :: forall a. Typeable a => Dynamic -> Maybe a
fromDynamic (Dynamic actual x) = typeRepEqual actual (typeRep :: TypeRep a) Nothing (Just x)

dynApply :: Dynamic -> Dynamic -> Maybe Dynamic
dynApply (Dynamic function f) (Dynamic argument x) =
  typeRepFunction function Nothing (\parameter result -> applyAt parameter result f argument x)

applyAt :: TypeRep a -> TypeRep b -> (a -> b) -> TypeRep c -> c -> Maybe Dynamic
applyAt parameter result f argument x = typeRepEqual parameter argument Nothing (Just (Dynamic result (f x)))

dynApp :: Dynamic -> Dynamic -> Dynamic
dynApp f x = fromMaybe (errorWithoutStackTrace message) (dynApply f x)
  where
    message = "Type error in dynamic application.\nCan't apply function " ++ show f ++ " to argument " ++ show x

dynTypeRep :: Dynamic -> SomeTypeRep
dynTypeRep (Dynamic actual _) = SomeTypeRep actual
