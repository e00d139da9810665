{-# LANGUAGE NoImplicitPrelude #-}

-- | What expanded notations call to make sure that a user's function is polymorphic enough.
module Skolem.Notation where

-- | @then f@, in a comprehension.
transformUsing :: m b -> (forall a. m a -> n a) -> n b
transformUsing items f = f items

-- | @then f by key@
transformBy :: m b -> (b -> k) -> (forall a. (a -> k) -> m a -> n a) -> n b
transformBy items key f = f key items

-- | @then group using f@
groupUsing :: m b -> (forall a. m a -> n (g a)) -> n (g b)
groupUsing items f = f items

-- | @then group by key using f@
groupUsingBy :: m b -> (b -> k) -> (forall a. (a -> k) -> m a -> n (g a)) -> n (g b)
groupUsingBy items key f = f key items

-- | Hides the variables of a @proc@ from a control operator.
withEnvironment :: (forall w. (e -> w) -> (w -> e) -> r) -> r
withEnvironment use = use (\variables -> variables) (\variables -> variables)
