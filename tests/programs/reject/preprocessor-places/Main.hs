{-# LANGUAGE CPP #-}
#define LONG_NAME_FOR_ONE 1
#define BOTH(a, b) (a && \
                    b)
#warning look out
#include "part.h"
first = (LONG_NAME_FOR_ONE, /* gap */ missing)
second = BOTH(True, 'x')
main = pure ()
