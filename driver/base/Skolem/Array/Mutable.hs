{-# LANGUAGE RoleAnnotations #-}

-- | The class of mutable arrays, and its arrays in 'ST' and in 'IO'.
module Skolem.Array.Mutable where

import Control.Monad (foldM, zipWithM_)
import Control.Monad.ST (RealWorld, ST, runST, stToIO)
import qualified Control.Monad.ST.Lazy as Lazy
import GHC.Arr
  ( Array, Ix (..), STArray, boundsSTArray, newSTArray, numElementsSTArray, safeIndex, safeRangeSize, unsafeFreezeSTArray
  , unsafeReadSTArray, unsafeWriteSTArray )
import Skolem.Array.Immutable
import Skolem.Kernel (Type)

class Monad m => MArray (a :: Type -> Type -> Type) e m where
  getBounds :: Ix i => a i e -> m (i, i)
  getNumElements :: Ix i => a i e -> m Int
  newArray :: Ix i => (i, i) -> e -> m (a i e)
  newArray_, unsafeNewArray_ :: Ix i => (i, i) -> m (a i e)
  unsafeRead :: Ix i => a i e -> Int -> m e
  unsafeWrite :: Ix i => a i e -> Int -> e -> m ()

  newArray limits start = unsafeNewArray_ limits >>= \table -> table <$ fill table (safeRangeSize limits) (repeat start)
  newArray_ limits = newArray limits arrEleBottom
  unsafeNewArray_ limits = newArray limits arrEleBottom

arrEleBottom :: a
arrEleBottom = errorWithoutStackTrace "MArray: undefined array element"

fill :: (MArray a e m, Ix i) => a i e -> Int -> [e] -> m ()
fill table size = zipWithM_ (unsafeWrite table) [0 .. size - 1]

newListArray :: (MArray a e m, Ix i) => (i, i) -> [e] -> m (a i e)
newListArray limits items = newArray_ limits >>= \table -> table <$ fill table (safeRangeSize limits) items

newGenArray :: (MArray a e m, Ix i) => (i, i) -> (i -> m e) -> m (a i e)
newGenArray limits element = do
  table <- newArray_ limits
  zipWithM_ (\at i -> element i >>= unsafeWrite table at) [0 .. safeRangeSize limits - 1] (range limits)
  return table

atOffset :: (MArray a e m, Ix i) => a i e -> i -> (Int -> m b) -> m b
atOffset table i use = getBounds table >>= \limits -> getNumElements table >>= \size -> use $! safeIndex limits size i

readArray :: (MArray a e m, Ix i) => a i e -> i -> m e
readArray table i = atOffset table i (unsafeRead table)

writeArray :: (MArray a e m, Ix i) => a i e -> i -> e -> m ()
writeArray table i x = atOffset table i (\at -> unsafeWrite table at x)

modifyArray, modifyArray' :: (MArray a e m, Ix i) => a i e -> i -> (e -> e) -> m ()
modifyArray table i f = atOffset table i (\at -> unsafeRead table at >>= \old -> unsafeWrite table at (f old))
modifyArray' table i f = atOffset table i (\at -> unsafeRead table at >>= \old -> unsafeWrite table at $! f old)

getElems :: (MArray a e m, Ix i) => a i e -> m [e]
getElems = foldrMArray' (:) []

getAssocs :: (MArray a e m, Ix i) => a i e -> m [(i, e)]
getAssocs table = liftA2 (zip . range) (getBounds table) (getElems table)

mapArray :: (MArray a e' m, MArray a e m, Ix i) => (e' -> e) -> a i e' -> m (a i e)
mapArray f table = getBounds table >>= \limits -> getElems table >>= newListArray limits . map f

mapIndices :: (MArray a e m, Ix i, Ix j) => (i, i) -> (i -> j) -> a j e -> m (a i e)
mapIndices limits source table = newGenArray limits (readArray table . source)

-- | Folds over the offsets that the first function picks, given the last.
foldOffsets :: (MArray a e m, Ix i) => (Int -> [Int]) -> (b -> e -> m b) -> b -> a i e -> m b
foldOffsets offsets f start table = getNumElements table >>= \size ->
  foldM (\ !done at -> unsafeRead table at >>= f done) start (offsets (size - 1)) >>= (return $!)

foldlMArrayM' :: (MArray a e m, Ix i) => (b -> e -> m b) -> b -> a i e -> m b
foldlMArrayM' = foldOffsets (\final -> [0 .. final])

foldrMArrayM' :: (MArray a e m, Ix i) => (e -> b -> m b) -> b -> a i e -> m b
foldrMArrayM' f = foldOffsets (\final -> [final, final - 1 .. 0]) (flip f)

foldlMArray' :: (MArray a e m, Ix i) => (b -> e -> b) -> b -> a i e -> m b
foldlMArray' f = foldlMArrayM' (\done x -> return (f done x))

foldrMArray' :: (MArray a e m, Ix i) => (e -> b -> b) -> b -> a i e -> m b
foldrMArray' f = foldrMArrayM' (\x done -> return (f x done))

mapMArrayM_ :: (MArray a e m, Ix i) => (e -> m b) -> a i e -> m ()
mapMArrayM_ f = foldlMArrayM' (\() x -> () <$ f x) ()

forMArrayM_ :: (MArray a e m, Ix i) => a i e -> (e -> m b) -> m ()
forMArrayM_ table f = mapMArrayM_ f table

-- | The unsafe ones copy too, as they do in GHC without optimisation.
freeze, unsafeFreeze :: (Ix i, MArray a e m, IArray b e) => a i e -> m (b i e)
freeze table = getBounds table >>= \limits -> getElems table >>= \items -> return $! listArray limits items
unsafeFreeze = freeze

thaw, unsafeThaw :: (Ix i, IArray a e, MArray b e m) => a i e -> m (b i e)
thaw table = newListArray (bounds table) (elems table)
unsafeThaw = thaw

-- * Boxed arrays

instance MArray (STArray s) e (ST s) where
  getBounds table = return $! boundsSTArray table
  getNumElements table = return $! numElementsSTArray table
  newArray = newSTArray
  unsafeRead = unsafeReadSTArray
  unsafeWrite = unsafeWriteSTArray

instance MArray (STArray s) e (Lazy.ST s) where
  getBounds = Lazy.strictToLazyST . getBounds
  getNumElements = Lazy.strictToLazyST . getNumElements
  newArray limits = Lazy.strictToLazyST . newArray limits
  unsafeRead table = Lazy.strictToLazyST . unsafeRead table
  unsafeWrite table at = Lazy.strictToLazyST . unsafeWrite table at

runSTArray :: (forall s. ST s (STArray s i e)) -> Array i e
runSTArray build = runST (build >>= unsafeFreezeSTArray)

type role IOArray nominal representational

newtype IOArray i e = IOArray (STArray RealWorld i e)
  deriving (Eq)

instance MArray IOArray e IO where
  getBounds (IOArray table) = return $! boundsSTArray table
  getNumElements (IOArray table) = return $! numElementsSTArray table
  newArray limits start = IOArray <$> stToIO (newSTArray limits start)
  unsafeRead (IOArray table) at = stToIO (unsafeReadSTArray table at)
  unsafeWrite (IOArray table) at x = stToIO (unsafeWriteSTArray table at x)

-- * Unboxed arrays, whose elements are evaluated before they are stored. "Skolem.Array.Elements" has their instances

type role STUArray nominal nominal nominal

newtype STUArray s i e = STUArray (STArray s i e)
  deriving (Eq)

type role IOUArray nominal nominal

newtype IOUArray i e = IOUArray (STArray RealWorld i e)
  deriving (Eq)

runSTUArray :: (forall s. ST s (STUArray s i e)) -> UArray i e
runSTUArray build = runST (build >>= unsafeFreezeSTUArray)

unsafeFreezeSTUArray :: STUArray s i e -> ST s (UArray i e)
unsafeFreezeSTUArray (STUArray table) = UArray <$> unsafeFreezeSTArray table
