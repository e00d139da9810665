{-# LANGUAGE Arrows, LambdaCase, EmptyCase #-}
import Control.Arrow
import qualified Control.Category as Category
import Data.Void

newtype Stream a b = Stream { feed :: [a] -> [b] }

instance Category.Category Stream where
  id = Stream id
  Stream g . Stream f = Stream (g . f)
instance Arrow Stream where
  arr = Stream . map
  first (Stream f) = Stream (\pairs -> zip (f (map fst pairs)) (map snd pairs))
instance ArrowLoop Stream where
  loop (Stream f) = Stream $ \inputs ->
    let outputs = f (zip inputs (lazily (map snd outputs))) in map fst outputs
    where lazily ~(x : xs) = x : lazily xs

delay :: a -> Stream a a
delay x = Stream (x :)

runningTotal :: Stream Int (Int, Int)
runningTotal = proc x -> do
  rec before <- delay 0 -< total
      let total = before + x
  returnA -< (x, total)

classify :: ArrowChoice a => a (Either Int String) String
classify = proc input -> case input of
  Left n | n < limit -> returnA -< "small"
         | even n -> arr show -< n `div` 2
    where limit = 3
  Left n -> if n > 10 then returnA -< "large" else "odd" >- returnA
  Right text -> (\prefix -> returnA -< prefix ++ text) "<"

say :: Kleisli IO String ()
say = Kleisli putStrLn

repeatedly :: Arrow a => Int -> a (e, (Int, s)) () -> a (e, s) ()
repeatedly n body = foldr (\i rest -> (arr (\(e, s) -> (e, (i, s))) >>> body) &&& rest >>^ snd) (arr (const ())) [1 .. n]

talk :: Kleisli IO String ()
talk = let name = say in proc name -> do
  name -< name
  Kleisli (putStrLn . (name ++)) -<< "!"
  (| (repeatedly 2) (\i -> say -< name ++ show i) |)
  (\case { 'x' -> say -< "x"; _ -> say -< name }) 'y'
  (\cases { True n -> say -< show n; _ _ -> say -< "no" }) True (length name)

choices :: Kleisli [] Int Int
choices = proc x -> (returnA -< x) <+> do { y <- Kleisli (\n -> [n, n * 2]) -< x + 1; returnA -< x + y } <+> (zeroArrow -< ())

impossible :: ArrowChoice a => a Void Int
impossible = proc nothing -> case nothing of {}

main = do
  print (take 4 (feed runningTotal [1 ..]))
  print (map classify [Left 1, Left 8, Left 11, Left 5, Right "tag"])
  runKleisli talk "Ada"
  print (runKleisli choices 10)
