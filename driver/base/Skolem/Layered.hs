-- | What the transformers share that put a functor, such as 'Maybe', inside a monad.
module Skolem.Layered (showsLayered, readLayered, listenLayered, passLayered) where

import Control.Monad.Signatures
import Data.Functor.Classes
import Skolem.Kernel (ReadPrec)

showsLayered :: (Show1 m, Show1 f) => String -> (Int -> a -> ShowS) -> ([a] -> ShowS) -> Int -> m (f a) -> ShowS
showsLayered name one list = showsUnaryWith (liftShowsPrec (liftShowsPrec one list) (liftShowList one list)) name

readLayered :: (Read1 m, Read1 f) => String -> ReadPrec a -> ReadPrec [a] -> ReadPrec (m (f a))
readLayered name one list = readData (readUnaryWith (liftReadPrec (liftReadPrec one list) (liftReadListPrec one list)) name id)

listenLayered :: (Monad m, Functor f) => Listen w m (f a) -> m (f a) -> m (f (a, w))
listenLayered listen action = listen action >>= \(outcome, output) -> return (fmap (,output) outcome)

-- | Without a result there is no function, and the output stays as it is.
passLayered :: (Monad m, Traversable f) => Pass w m (f a) -> m (f (a, w -> w)) -> m (f a)
passLayered pass action = pass (fmap (\outcome -> (fmap fst outcome, foldr (const . snd) id outcome)) action)
