-- accepted: ghc8.6 ghc9.10
-- rejected: hugs ghc4
-- blames: stands-for
-- prints: "xy"
pair x = \(y :: a) -> [x, y]

main = print (pair 'x' 'y')
