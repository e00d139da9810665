{-# OPTIONS_GHC -Wno-unused-do-bind #-}
module WrongBind where

nested :: Monad m => m Int -> m ()
nested action = do
  pure action -- warns wrong-do-bind
  pure (Just ())
  action
  pure ()
