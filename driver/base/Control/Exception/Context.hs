-- | Collections of notes about an exception.
module Control.Exception.Context
  ( ExceptionContext (..), emptyExceptionContext, addExceptionAnnotation
  , getExceptionAnnotations, getAllExceptionAnnotations, displayExceptionContext
  ) where

import Control.Exception.Annotation
import Skolem.Kernel (cast)

data ExceptionContext = ExceptionContext [SomeExceptionAnnotation]

instance Semigroup ExceptionContext where
  ExceptionContext earlier <> ExceptionContext later = ExceptionContext (earlier ++ later)

instance Monoid ExceptionContext where
  mempty = emptyExceptionContext

emptyExceptionContext :: ExceptionContext
emptyExceptionContext = ExceptionContext []

addExceptionAnnotation :: ExceptionAnnotation a => a -> ExceptionContext -> ExceptionContext
addExceptionAnnotation note (ExceptionContext notes) = ExceptionContext (SomeExceptionAnnotation note : notes)

getAllExceptionAnnotations :: ExceptionContext -> [SomeExceptionAnnotation]
getAllExceptionAnnotations (ExceptionContext notes) = notes

getExceptionAnnotations :: ExceptionAnnotation a => ExceptionContext -> [a]
getExceptionAnnotations (ExceptionContext notes) = [wanted | SomeExceptionAnnotation note <- notes, Just wanted <- [cast note]]

displayExceptionContext :: ExceptionContext -> String
displayExceptionContext (ExceptionContext notes) =
  unlines ([displayExceptionAnnotation note | SomeExceptionAnnotation note <- notes] ++ [""])
