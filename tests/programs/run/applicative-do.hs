{-# LANGUAGE ApplicativeDo #-}
import Control.Applicative (ZipList (..))

-- Shows which statements run side by side.
data Traced a = Traced String a

instance Functor Traced where fmap f (Traced text a) = Traced text (f a)
instance Applicative Traced where
  pure = Traced ""
  Traced left f <*> Traced right a = Traced (joined " | " left right) (f a)
instance Monad Traced where
  Traced left a >>= rest = let Traced right b = rest a in Traced (joined "; " left right) b
instance MonadFail Traced where fail message = Traced message undefined

joined _ "" right = right
joined _ left "" = left
joined sign left right = "(" ++ left ++ sign ++ right ++ ")"

step :: String -> [Int] -> Traced Int
step name inputs = Traced name (1 + sum inputs)

shown :: Traced Int -> IO ()
shown (Traced text value) = putStrLn (text ++ " = " ++ show value)

onlyFunctor :: Functor f => f Int -> f Int
onlyFunctor action = do { x <- action; pure $ x + 1 }

main = do
  print (getZipList (do { x <- ZipList "ab"; y <- ZipList [1 ..]; return (x, y) }), onlyFunctor (Just 1))
  shown $ do { a <- step "a" []; b <- step "b" []; c <- step "c" [a]; d <- step "d" [b]; pure (c + d) }
  shown $ do { a <- step "a" []; b <- step "b" [a]; c <- step "c" []; d <- step "d" [c]; step "e" [b, d] }
  shown $ do { a <- step "a" []; let { x = a }; b <- step "b" []; step "c" []; pure (x + b) }
  shown $ do { a <- step "a" []; b <- step "b" []; let { x = a + b }; pure x }
  shown $ do { 1 <- step "a" []; b <- step "b" []; c <- step "c" []; pure (b + c) }
  shown $ do { a <- step "a" []; 1 <- step "b" []; pure a }
  shown $ do { a <- step "a" []; b <- step "b" [a]; c <- step "c" [a]; d <- step "d" [b, c]; e <- step "e" []; pure (d + e) }
  shown $ do { let { x = 1 }; a <- step "a" [x]; let { y = 2 }; b <- step "b" [x, y]; c <- step "c" [a, b]; pure c }
