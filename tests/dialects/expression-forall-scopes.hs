-- accepted: ghc8.6 ghc9.10
-- rejected: ghc6.4 prime2
-- blames: expr-forall-scope
-- prints: 'x'
main = print (((\x -> (x :: a)) :: forall a. a -> a) 'x')
