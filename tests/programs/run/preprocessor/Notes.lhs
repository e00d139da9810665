> {-# LANGUAGE CPP #-}
> module Notes where

Directives stand in the first column, among the prose.

#ifdef linux_HOST_OS
> noted = 1
#else
> noted = 2
#endif
