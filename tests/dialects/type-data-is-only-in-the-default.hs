-- accepted: ghc9.10
-- rejected: ghc8.6 patterns2018 existentials-only sml wobbly
-- blames: type-extensions
-- prints: ()
{-# LANGUAGE TypeData #-}
type data Door = Open | Shut

main = print ()
