-- accepted: ghc8.6 patterns2018 ghc9.10
-- rejected: h98 ghc6.4 ghc6.8
-- blames: type-extensions
-- prints: Proxy
{-# LANGUAGE DataKinds #-}
import Data.Proxy

main = print (Proxy :: Proxy 3)
