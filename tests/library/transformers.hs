import Control.Applicative
import Control.Applicative.Backwards
import Control.Applicative.Lift
import Control.Exception (ErrorCall (..), evaluate, try)
import Control.Monad
import qualified Control.Monad.Accum as Accum
import Control.Monad.Cont
import Control.Monad.Except
import Control.Monad.Fix
import Control.Monad.Identity
import Control.Monad.RWS
import qualified Control.Monad.RWS.CPS as CPS
import qualified Control.Monad.RWS.Strict as Strict
import Control.Monad.Reader
import qualified Control.Monad.Select as Select
import Control.Monad.State
import qualified Control.Monad.State.Strict as Strict
import Control.Monad.Trans.Accum (AccumT, accumToStateT, runAccum, runAccumT)
import qualified Control.Monad.Trans.Accum as AccumT
import Control.Monad.Trans.Cont (reset, shift)
import Control.Monad.Trans.Except (finallyE)
import Control.Monad.Trans.Maybe
import Control.Monad.Trans.Select
import qualified Control.Monad.Trans.Writer.CPS as CPS (runWriterT)
import Control.Monad.Writer
import qualified Control.Monad.Writer.CPS as CPS
import qualified Control.Monad.Writer.Strict as Strict
import Data.Foldable
import Data.Functor.Reverse

attempt :: Show a => a -> IO ()
attempt x = try (evaluate (length (show x))) >>= putStrLn . either (\(ErrorCall message) -> "raised " ++ message) (\_ -> show x)

broken :: a
broken = errorWithoutStackTrace "broken"

everything :: (MonadRWS Int String Int m, MonadError String m, MonadCont m) => m (Int, String)
everything = do
  tell "a"
  modify (+ 1)
  x <- callCC (\escape -> tell "b" >> modify (* 10) >> local (+ 1) (ask >>= escape))
  (tell "c" >> put 0 >> throwError "oops") `catchError` tell
  censor reverse (tell "de")
  pass (tell "f" >> return ((), \output -> output ++ output))
  listen (tell "g" >> asks (+ x))

writing :: (MonadWriter String m, MonadCont m) => m String
writing = tell "a" >> callCC (\escape -> tell "b" >> escape ()) >> snd <$> listen (censor reverse (tell "cd"))

counting :: MonadState Int m => m [Int]
counting = replicateM 3 (state (\n -> (n, n + 1)))

main :: IO ()
main = do
  print (evalCont (runExceptT (runRWST everything 1 2)))
  print (evalCont (runExceptT (Strict.runRWST everything 1 2)))
  print (evalCont (runExceptT (CPS.runRWST everything 1 2)))
  print (evalCont (runRWST (runMaybeT (runExceptT everything)) 1 2))
  print (map evalCont [runWriterT writing, Strict.runWriterT writing, CPS.runWriterT writing])
  print (runState (runMaybeT (runIdentityT (runReaderT counting ()))) 0, Strict.runState (evalContT counting) 5)
  print (evalCont (Strict.runStateT (callCC (\escape -> put 1 >> escape 'x')) 0))
  print (runReader (evalContT ((,) <$> local (+ 1) ask <*> ask)) 1)

  -- What is evaluated, and when.
  print (take 3 (evalState (mapM (\x -> state (\n -> (n, n + x))) [1 ..]) 0), take 3 (execWriter (forever (tell "ab"))))
  attempt (evalState (broken >> return 1) ())
  attempt (Strict.evalState (broken >> return 1) ())
  attempt (Strict.evalState (put broken >> return 1) ())
  attempt (Strict.evalState (modify' broken >> return 1) ())
  attempt (fst (Strict.runWriter (tell (broken :: String) >> return 1)))
  attempt (fst (CPS.runWriter (tell (broken :: String) >> return 1)))
  attempt (fst (evalRWS (broken >> return 1 :: RWS () String () Int) () ()))
  attempt (fst (Strict.evalRWS (broken >> return 1 :: Strict.RWS () String () Int) () ()))
  attempt (runExcept (mfix (\x -> throwError (x :: Int))))
  print (take 3 (evalState (mfix (\xs -> gets (: xs))) 'a'))

  print (ExceptT [Left 1, Right 'a'], MaybeT (Just (Just 1)), IdentityT [1], Strict.WriterT [(1, "w")], WriterT (Just (-1, "")))
  print (read "MaybeT [Just 1,Nothing]" :: MaybeT [] Int, read "WriterT [(1,\"w\")]" :: WriterT String [] Int)
  print (runExcept (throwError "a" <|> throwError "b" :: Except String ()), runExcept (withError succ (liftEither (Left 1 :: Either Int ()))))
  runExceptT (throwError 'e' `finallyE` lift (putStrLn "finally") :: ExceptT Char IO ()) >>= print
  print (runWriter (runExceptT (pass (tell "kept" >> throwError 'e' >> return ((), reverse)))))
  print (modifyError show (throwError 1) :: Either String ())
  runMaybeT (do Just x <- hoistMaybe (Just Nothing); lift (print (x :: Int))) >>= print

  print (evalCont (reset ((+ 1) <$> shift (\rest -> return (rest (rest 10))))))
  evalContT (label 0 >>= \(again, n) -> lift (print n) >> when (n < 2) (again (n + 1)))
  let growing = Accum.add "a" >> Accum.looks length >>= \n -> Accum.add (show n) >> Accum.look
  print (runAccum growing "past", runState (accumToStateT growing) "past", runAccum (evalStateT (Accum.add "s" >> Accum.look) ()) "")
  print (evalCont (runAccumT (AccumT.add "a" >> callCC (\escape -> AccumT.add "b" >> escape ()) >> AccumT.look) "past"))
  let pick = Select.select (\rank -> rank True)
  print (runSelect (replicateM 3 pick) (\xs -> xs == [False, True, False]))
  print (runReader (runSelectT (local (+ 1) (SelectT (\rank -> (,) <$> ask <*> rank (0, 0)))) (\_ -> ask)) 10)

  forwards (traverse_ (Backwards . print) [1, 2])
  print (toList (Reverse "abc"), Reverse "abc", Backwards (Just 1), traverse (\c -> ([c], c)) (Reverse "abc"))
  print (runErrors (failure "a" *> pure 1 <* eitherToErrors (Left "b")), [Pure 1, Other [2]], Other [1] <|> Pure 2)
