{-# LANGUAGE CPP #-}
#include "ping.h"
main = pure ()
