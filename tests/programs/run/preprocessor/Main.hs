{-# OPTIONS_GHC -cpp -DWIDTH=3 -DGONE -UGONE -DFLAG -Iparts #-}
#if __GLASGOW_HASKELL__ >= 900 && MIN_VERSION_base(4,20,0) && !MIN_VERSION_base(4,21,0)
{-# LANGUAGE LambdaCase #-}
#else
{-# LANGUAGE NoSuchThing #-}
#endif
import Control.Exception
import Notes
#include "MachDeps.h"
#include <named.h>
#include "parts/named.h"

NAMED(Bool)
NAMED(Char)

#define TWICE(x) (x + /* again */ \
                  x)
#define GLUE(a, b) a/**/b
#define ALIAS TWICE
#define NOTHING()

data Letter = WIDTHS | A deriving Show

main :: IO ()
main = do
  print (WIDTH, FLAG, WORD_SIZE_IN_BITS, VERSION_base, "WIDTH", WIDTHS)
  print (name True, name 'c', GLUE(WID,TH), ALIAS(TWICE(2)) NOTHING(), noted)
  print TWICE(length (zip "a,)" [1,
    2]))
  let size' = 1; other' = WIDTH
  print (size' + other' * WIDTH) /* a comment
  of two lines */
#define A WIDTHS
  print (fst (size', A))
#undef A
  print A
#ifdef GONE
#  error not reached
#elif defined FLAG && (1 ? 2 : 1 / 0) == 2 && -1 > 0u && 010 + 0x10 == 3 << 3 && 'a' == 97
#  if MIN_VERSION_GLASGOW_HASKELL(9,10,4,0) || UNKNOWN
  don't
#  else
  putStrLn ((\case () -> "chosen") ())
#  endif
#elif 1 / 0
#endif
  evaluate (partial False) `catch` \(PatternMatchFail message) -> putStr message
#line 500 "Other.hs"
  print (__LINE__, __FILE__)
