import Control.Applicative
import Control.Arrow
import qualified Control.Category as Category
import Control.Monad
import Control.Monad.Fix
import Control.Monad.Reader
import Control.Monad.ST
import Control.Monad.State
import Control.Monad.Writer
import Data.STRef

newtype Machine a = Machine (ReaderT Int (WriterT [String] (StateT Int IO)) a)
  deriving (Functor, Applicative, Monad, MonadIO, MonadReader Int, MonadWriter [String], MonadState Int)

advance :: Machine Int
advance = do
  stride <- ask
  modify' (+ stride)
  gets show >>= tell . pure
  liftIO (print stride)
  get

letter :: Char -> StateT String Maybe Char
letter wanted = do
  found : rest <- get
  guard (found == wanted) >> put rest >> return found

main :: IO ()
main = do
  let Machine program = advance >> listen (local (* 10) advance) <* censor (map reverse) advance
  runStateT (runWriterT (runReaderT program 2)) 0 >>= print
  print (runStateT (many (letter 'a' <|> letter 'b')) "abbac")
  print (take 4 (evalState (mapM (\x -> state (\total -> (total, total + x))) [1 ..]) 0))
  print (take 4 (execWriter (mapM_ (\x -> tell [x]) [1 ..])), runReader (withReader length (asks succ)) "abc")
  print (runST (newSTRef 0 >>= \cell -> mapM_ (\x -> modifySTRef' cell (+ x)) [1 .. 100] >> readSTRef cell))
  print (runST (liftA2 (==) (newSTRef ()) (newSTRef ())), take 3 (runST (fixST (\ones -> return (1 : ones)))))
  print (fmap (take 3) (mfix (\xs -> Just (1 : xs))), map (take 2) (mfix (\xs -> ['a' : xs, 'b' : xs])))
  mfix (\xs -> return (0 : map succ xs)) >>= print . take 3
  print ((succ &&& pred >>> first show >>> id *** negate) 5, map (length ||| negate) [Left "ab", Right 1], Category.id 'x')
  print (runKleisli (Kleisli (\x -> [x, x + 1]) >>> (arr negate <+> returnA)) 1, left succ (Left 1 :: Either Int ()))
  print (take 3 (loop (\(x, xs) -> (xs, x : xs)) 'a'), leftApp succ (Right 1 :: Either Int Int), app (succ, 1))
