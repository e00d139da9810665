{-# LANGUAGE TypeFamilies #-}
import Data.Kind

type family F a
type instance forall {a}. F [a] = a

type T :: forall {k} -> k -> Type
data T k a

main = return ()
