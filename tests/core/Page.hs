{-# LANGUAGE GADTs, TypeAbstractions #-}

-- Characters that take two units in JavaScript must not shift what follows: 𝔽𝔽 <b>&amp;</b>
hostile :: String
hostile = "𝔽 </script><script>document.title = 'broken'</script><!--"

data Expr a where
  Number :: Int -> Expr Int
  Not :: Expr Bool -> Expr Bool
  Count :: forall b. b -> Expr Int

eval :: Expr a -> a
eval (Number n) = n
eval (Not x) = not (eval x)
eval (Count @hidden x) = length [x]

main :: IO ()
main = print (eval (Count hostile))
