-- | The class of exceptions, and those of arithmetic.
module GHC.Exception.Type (module GHC.Exception.Type, Exception (..), SomeException (..), ArithException (..)) where

import Skolem.Kernel

divZeroException, overflowException, underflowException, ratioZeroDenomException :: SomeException
divZeroException = toException DivideByZero
overflowException = toException Overflow
underflowException = toException Underflow
ratioZeroDenomException = toException RatioZeroDenominator
