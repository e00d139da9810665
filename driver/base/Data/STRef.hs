-- | Mutable references in 'ST'.
module Data.STRef (STRef, newSTRef, readSTRef, writeSTRef, modifySTRef, modifySTRef') where

import Skolem.Kernel (Ref, ST, refNew, refRead, refWrite)

newtype STRef s a = STRef (Ref s a)

instance Eq (STRef s a) where
  STRef x == STRef y = x == y

newSTRef :: a -> ST s (STRef s a)
newSTRef x = refNew x >>= \cell -> return (STRef cell)

readSTRef :: STRef s a -> ST s a
readSTRef (STRef cell) = refRead cell

writeSTRef :: STRef s a -> a -> ST s ()
writeSTRef (STRef cell) x = refWrite cell x

modifySTRef :: STRef s a -> (a -> a) -> ST s ()
modifySTRef (STRef cell) f = refRead cell >>= \old -> refWrite cell (f old)

modifySTRef' :: STRef s a -> (a -> a) -> ST s ()
modifySTRef' (STRef cell) f = refRead cell >>= \old -> let !new = f old in refWrite cell new
