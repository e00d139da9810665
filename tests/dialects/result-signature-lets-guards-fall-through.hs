-- accepted: ghc4 ghc6.4
-- rejected: hugs ghc9.10
-- blames: result-signature
-- prints: ("xx","")
copies n x :: [a] | n > 0 = (x :: a) : copies (n - 1) x
copies _ _ = []

main = print (copies 2 'x', copies 0 'x')
