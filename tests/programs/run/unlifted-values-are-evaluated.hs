{-# LANGUAGE GADTs, MagicHash, UnliftedDatatypes, UnliftedNewtypes #-}

-- An unlifted argument or binding is evaluated even if nothing uses it.
import Control.Exception
import GHC.Exts

data Stack a :: UnliftedType where
  Empty :: Stack a
  Push :: a -> Stack a -> Stack a

newtype Count = Count Int#

depth :: Stack a -> Count
depth Empty = Count 0#
depth (Push _ rest) = case depth rest of Count n -> Count (n +# 1#)

broken :: () -> Stack a
broken () = error "no stack"

ignore :: Stack a -> String
ignore _ = "ignored"

attempt :: String -> IO ()
attempt text = try (evaluate text) >>= putStrLn . either (\(ErrorCall why) -> "failed: " ++ why) id

main :: IO ()
main = do
  print (I# (coerce (depth (Push undefined (Push 'a' Empty)))))
  attempt (ignore Empty)
  attempt (ignore (broken ()))
  attempt (let unused = broken () :: Stack Int in "bound")
  attempt (ignore (Push 'a' (broken ())))
