{-# LANGUAGE CPP #-}

-- | The system that a program runs on, and the compiler whose language it is in.
module System.Info (os, arch, compilerName, compilerVersion, fullCompilerVersion) where

import Data.Version (Version, makeVersion)

os, arch :: String
#if defined(linux_HOST_OS)
os = "linux"
#elif defined(darwin_HOST_OS)
os = "darwin"
#elif defined(mingw32_HOST_OS)
os = "mingw32"
#else
os = "unknown"
#endif
#if defined(x86_64_HOST_ARCH)
arch = "x86_64"
#elif defined(aarch64_HOST_ARCH)
arch = "aarch64"
#else
arch = "unknown"
#endif

compilerName :: String
compilerName = "ghc"

compilerVersion, fullCompilerVersion :: Version
compilerVersion = makeVersion [__GLASGOW_HASKELL__ `div` 100, __GLASGOW_HASKELL__ `mod` 100]
fullCompilerVersion = makeVersion [__GLASGOW_HASKELL__ `div` 100, __GLASGOW_HASKELL__ `mod` 100, __GLASGOW_HASKELL_PATCHLEVEL1__]
