-- | Truth values and optional values, as C has them.
module Foreign.Marshal.Utils (fromBool, toBool, maybeNew, maybeWith, maybePeek, withMany) where

import Foreign.Ptr (Ptr, nullPtr)

fromBool :: Num a => Bool -> a
fromBool truth = if truth then 1 else 0

toBool :: (Eq a, Num a) => a -> Bool
toBool number = number /= 0

maybeNew :: (a -> IO (Ptr b)) -> Maybe a -> IO (Ptr b)
maybeNew store = maybe (pure nullPtr) store

maybeWith :: (a -> (Ptr b -> IO c) -> IO c) -> Maybe a -> (Ptr b -> IO c) -> IO c
maybeWith _ Nothing use = use nullPtr
maybeWith lend (Just value) use = lend value use

maybePeek :: (Ptr a -> IO b) -> Ptr a -> IO (Maybe b)
maybePeek fetch pointer = traverse fetch (if pointer == nullPtr then Nothing else Just pointer)

withMany :: (a -> (b -> res) -> res) -> [a] -> ([b] -> res) -> res
withMany lend values use = foldr step (use . reverse) values []
  where
    step value next lent = lend value (\item -> next (item : lent))
