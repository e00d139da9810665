{-# LANGUAGE DataKinds, MagicHash, PatternSynonyms, RoleAnnotations, UnboxedTuples, UnliftedDatatypes #-}
{-# LANGUAGE UnliftedNewtypes, ViewPatterns #-}

-- | Effects as functions of a token for the state.
--
-- A token can be used twice, and under a type's binder, so running an effect on one is 'unsafePerformIO'.
-- All of this therefore rests on the unsafe axiom. The order of effects is that of the cases on their results.
module Skolem.Unlifted.State where

import Control.Monad.ST.Unsafe (unsafeSTToIO)
import Skolem.Builtin (Levity (..), RuntimeRep (..), TYPE)
import Skolem.Kernel
import Skolem.Unlifted
import System.IO.Unsafe (unsafePerformIO)
import Unsafe.Coerce (unsafeCoerce)

type STRep s a = State# s -> (# State# s, a #)

-- | A lifted type for any other.
data Held (a :: TYPE r) = Held a

withResult :: forall s r (a :: TYPE r). ST s (Held a) -> State# s -> (# State# s, a #)
withResult action state = case unsafePerformIO (unsafeSTToIO action) of Held x -> (# state, x #)

withoutResult :: ST s () -> State# s -> State# s
withoutResult action state = case unsafePerformIO (unsafeSTToIO action) of () -> state

-- | The function is called anew each time that the action runs.
asAction :: (State# s -> (# State# s, a #)) -> ST s a
asAction step = stReturn () >>= \_ -> case step MkState# of (# _, x #) -> stReturn x

unST :: ST s a -> State# s -> (# State# s, a #)
unST action state = withResult (fmap Held action) state

pattern ST :: STRep s a -> ST s a
pattern ST step <- (unST -> step)
  where
    ST step = asAction step

{-# COMPLETE ST #-}

unIO :: IO a -> State# RealWorld -> (# State# RealWorld, a #)
unIO action state = unST (ioToST action) state

pattern IO :: (State# RealWorld -> (# State# RealWorld, a #)) -> IO a
pattern IO step <- (unIO -> step)
  where
    IO step = stToIO (asAction step)

{-# COMPLETE IO #-}

realWorld# :: State# RealWorld
realWorld# = MkState#

runRW# :: forall r (o :: TYPE r). (State# RealWorld -> o) -> o
runRW# step = step MkState#

seq# :: forall a d. a -> State# d -> (# State# d, a #)
seq# !x state = (# state, x #)

-- | Nothing can tell when a value is collected, so these two have nothing to do.
touch# :: forall {l} (a :: TYPE (BoxedRep l)) d. a -> State# d -> State# d
touch# _ state = state

keepAlive# :: forall {l} {r} (a :: TYPE (BoxedRep l)) d (b :: TYPE r). a -> State# d -> (State# d -> b) -> b
keepAlive# _ state next = next state

-- * Exceptions. What is raised has to be a 'SomeException'

raise# :: forall {l} {r} (a :: TYPE (BoxedRep l)) (b :: TYPE r). a -> b
raise# e = case unsafeCoerce (Held e) of Held exception -> raise exceptionType exception ()

raiseIO# :: forall {l} {r} (a :: TYPE (BoxedRep l)) (b :: TYPE r). a -> State# RealWorld -> (# State# RealWorld, b #)
raiseIO# e _ = raise# e

catch# ::
  forall {r} {l} (a :: TYPE r) (b :: TYPE (BoxedRep l)).
  (State# RealWorld -> (# State# RealWorld, a #)) ->
  (b -> State# RealWorld -> (# State# RealWorld, a #)) ->
  State# RealWorld ->
  (# State# RealWorld, a #)
catch# step handler = withResult (ioToST (catchAny (holding step) recover))
  where
    holding :: (State# RealWorld -> (# State# RealWorld, a #)) -> IO (Held a)
    holding inner = IO (\state -> case inner state of (# next, x #) -> (# next, Held x #))
    recover :: SomeException -> IO (Held a)
    recover caught = case unsafeCoerce (Held caught) :: Held b of Held e -> holding (handler e)

-- * Variables

type role MutVar# nominal representational
type MutVar# :: forall {l}. Type -> TYPE (BoxedRep l) -> TYPE (BoxedRep Unlifted)
data MutVar# s a = MkMutVar# !(Ref s (Held a))

newMutVar# :: forall {l} (a :: TYPE (BoxedRep l)) d. a -> State# d -> (# State# d, MutVar# d a #)
newMutVar# x = withResult (fmap (\cell -> Held (MkMutVar# cell)) (refNew (Held x)))

readMutVar# :: forall {l} d (a :: TYPE (BoxedRep l)). MutVar# d a -> State# d -> (# State# d, a #)
readMutVar# (MkMutVar# cell) = withResult (refRead cell)

writeMutVar# :: forall {l} d (a :: TYPE (BoxedRep l)). MutVar# d a -> a -> State# d -> State# d
writeMutVar# (MkMutVar# cell) x = withoutResult (refWrite cell (Held x))

sameMutVar# :: forall {l} s (a :: TYPE (BoxedRep l)). MutVar# s a -> MutVar# s a -> Int#
sameMutVar# (MkMutVar# x) (MkMutVar# y) = MkInt# (fromEnum (refSame x y))

-- * Weak pointers. Every key counts as alive, so only 'finalizeWeak#' ends one

type role Weak# representational
type Weak# :: forall {l}. TYPE (BoxedRep l) -> TYPE (BoxedRep Unlifted)
data Weak# a = MkWeak# !(Ref RealWorld (Maybe (Held a, Maybe Finaliser)))

data Finaliser = forall c. Finaliser (STRep RealWorld c)

newWeak :: forall l (b :: TYPE (BoxedRep l)). b -> Maybe Finaliser -> State# RealWorld -> (# State# RealWorld, Weak# b #)
newWeak x finaliser = withResult (fmap (\cell -> Held (MkWeak# cell)) (refNew (Just (Held x, finaliser))))

mkWeak# ::
  forall {l} {k} (a :: TYPE (BoxedRep l)) (b :: TYPE (BoxedRep k)) c.
  a -> b -> (State# RealWorld -> (# State# RealWorld, c #)) -> State# RealWorld -> (# State# RealWorld, Weak# b #)
mkWeak# _ x finaliser = newWeak x (Just (Finaliser finaliser))

mkWeakNoFinalizer# ::
  forall {l} {k} (a :: TYPE (BoxedRep l)) (b :: TYPE (BoxedRep k)).
  a -> b -> State# RealWorld -> (# State# RealWorld, Weak# b #)
mkWeakNoFinalizer# _ x = newWeak x Nothing

-- | With 0 for a pointer that has ended, the value is not to be used.
deRefWeak# :: forall {l} (a :: TYPE (BoxedRep l)). Weak# a -> State# RealWorld -> (# State# RealWorld, Int#, a #)
deRefWeak# (MkWeak# cell) state = case unST (refRead cell) state of
  (# next, Just (Held x, _) #) -> (# next, 1#, x #)
  (# next, Nothing #) -> case unsafeCoerce (Held ()) :: Held a of Held nothing -> (# next, 0#, nothing #)

-- | Ends the pointer, and gives 1 with its finaliser if it had one.
finalizeWeak# ::
  forall {l} (a :: TYPE (BoxedRep l)) b.
  Weak# a -> State# RealWorld -> (# State# RealWorld, Int#, State# RealWorld -> (# State# RealWorld, b #) #)
finalizeWeak# (MkWeak# cell) state = case unST (refRead cell <* refWrite cell Nothing) state of
  (# next, Just (_, Just (Finaliser finaliser)) #) -> (# next, 1#, unsafeCoerce finaliser #)
  (# next, _ #) -> (# next, 0#, errorWithoutStackTrace "finalizeWeak#: there is no finaliser" #)
