-- | Monads, and the control structures that work in any of them.
module Control.Monad
  ( Functor (..), Monad (..), MonadFail (..), MonadPlus (..),
    mapM, mapM_, forM, forM_, sequence, sequence_, (=<<), (>=>), (<=<), forever, void,
    join, msum, mfilter, filterM, mapAndUnzipM, zipWithM, zipWithM_, foldM, foldM_, replicateM, replicateM_,
    guard, when, unless,
    liftM, liftM2, liftM3, liftM4, liftM5, ap, (<$!>),
  )
where

import Skolem.Kernel

infixl 4 <$!>
infixr 1 >=>, <=<

(>=>) :: Monad m => (a -> m b) -> (b -> m c) -> a -> m c
(>=>) first second x = first x >>= second

(<=<) :: Monad m => (b -> m c) -> (a -> m b) -> a -> m c
(<=<) second first x = first x >>= second

forever :: Applicative f => f a -> f b
forever action = let loop = action *> loop in loop

join :: Monad m => m (m a) -> m a
join nested = nested >>= id

mfilter :: MonadPlus m => (a -> Bool) -> m a -> m a
mfilter keep m = m >>= \x -> if keep x then return x else mzero

filterM :: Applicative m => (a -> m Bool) -> [a] -> m [a]
filterM keep items = foldr (\x rest -> liftA2 (\kept xs -> if kept then x : xs else xs) (keep x) rest) (pure []) items

mapAndUnzipM :: Applicative m => (a -> m (b, c)) -> [a] -> m ([b], [c])
mapAndUnzipM f items = fmap unzip (traverse f items)

zipWithM :: Applicative m => (a -> b -> m c) -> [a] -> [b] -> m [c]
zipWithM f xs ys = sequenceA (zipWith f xs ys)

zipWithM_ :: Applicative m => (a -> b -> m c) -> [a] -> [b] -> m ()
zipWithM_ f xs ys = sequenceA_ (zipWith f xs ys)

foldM :: (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m b
foldM f start items = foldlM f start items

foldM_ :: (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m ()
foldM_ f start items = foldlM f start items >> return ()

replicateM :: Applicative m => Int -> m a -> m [a]
replicateM count action = if count <= 0 then pure [] else liftA2 (:) action (replicateM (count - 1) action)

replicateM_ :: Applicative m => Int -> m a -> m ()
replicateM_ count action = if count <= 0 then pure () else action *> replicateM_ (count - 1) action

liftM :: Monad m => (a1 -> r) -> m a1 -> m r
liftM f m = m >>= \x -> return (f x)

liftM2 :: Monad m => (a1 -> a2 -> r) -> m a1 -> m a2 -> m r
liftM2 f m1 m2 = m1 >>= \x -> liftM (f x) m2

liftM3 :: Monad m => (a1 -> a2 -> a3 -> r) -> m a1 -> m a2 -> m a3 -> m r
liftM3 f m1 m2 m3 = m1 >>= \x -> liftM2 (f x) m2 m3

liftM4 :: Monad m => (a1 -> a2 -> a3 -> a4 -> r) -> m a1 -> m a2 -> m a3 -> m a4 -> m r
liftM4 f m1 m2 m3 m4 = m1 >>= \x -> liftM3 (f x) m2 m3 m4

liftM5 :: Monad m => (a1 -> a2 -> a3 -> a4 -> a5 -> r) -> m a1 -> m a2 -> m a3 -> m a4 -> m a5 -> m r
liftM5 f m1 m2 m3 m4 m5 = m1 >>= \x -> liftM4 (f x) m2 m3 m4 m5

(<$!>) :: Monad m => (a -> b) -> m a -> m b
f <$!> m = m >>= \x -> return $! f x
