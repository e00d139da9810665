{-# LANGUAGE NoImplicitPrelude #-}

-- | What a line at the prompt is translated into.
module Skolem.Prompt where

import Skolem.Kernel

asAction :: IO a -> IO a
asAction action = action

yield :: a -> IO a
yield x = ioReturn x

-- | Stands for the result of an action. The machine puts that result in its place.
resultOf :: IO a -> a
resultOf _ = errorWithoutStackTrace "this value came from an action at the prompt, which only the machine has run"

-- | Reports the exception that ends a line, and ends it with the code that a program would.
runLine :: IO a -> IO a
runLine action = catchAny action (report prefix (\caught -> announce prefix caught))
  where
    prefix = "*** Exception: "

-- | For @skolem eval@, where an 'ExitCode' ends the program without a word.
runQuietly :: IO a -> IO a
runQuietly action = catchAny action $ \caught -> do
  program <- fmap (take 1) processArguments
  report (concatMap (++ ": ") program) (\_ -> ioReturn ()) caught

-- Showing an exception may raise another.
report :: String -> (SomeException -> IO ()) -> SomeException -> IO a
report prefix onExit caught = catchAny end (report prefix onExit)
  where
    end = case fromException caught of
      Just ExitSuccess -> onExit caught >> processExit 0
      Just (ExitFailure code) -> onExit caught >> processExit code
      Nothing -> announce prefix caught >> processExit 1

announce :: String -> SomeException -> IO ()
announce prefix caught = do
  let message = prefix ++ show caught ++ "\n"
  _ <- evaluate (foldr seq () message)
  _ <- fileFlush 1
  putMessage message
