{-# LANGUAGE DefaultSignatures #-}

-- | Notes about an exception.
module Control.Exception.Annotation (SomeExceptionAnnotation (..), ExceptionAnnotation (..)) where

import Skolem.Kernel (Typeable)

class Typeable a => ExceptionAnnotation a where
  displayExceptionAnnotation :: a -> String
  default displayExceptionAnnotation :: Show a => a -> String
  displayExceptionAnnotation = show

data SomeExceptionAnnotation = forall a. ExceptionAnnotation a => SomeExceptionAnnotation a
