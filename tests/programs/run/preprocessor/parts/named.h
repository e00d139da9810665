#ifndef NAMED
#define NAMED(T) instance Named T where \
  name _ = "T"

class Named a where
  name :: a -> String

partial :: Bool -> ()
partial True = ()
#endif
