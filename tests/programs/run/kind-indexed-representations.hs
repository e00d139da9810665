{-# LANGUAGE DataKinds, GADTs, TypeFamilies #-}

-- A match that refines a kind, a family in a kind, and casts by reflection.
import Data.Kind
import Data.Type.Equality
import Type.Reflection

data Shape :: forall k. k -> Type where
  Number :: Shape Int
  Optional :: Shape Maybe
  Pair :: Shape (,)
  Applied :: Shape f -> Shape a -> Shape (f a)

equal :: forall j k (a :: j) (b :: k). Shape a -> Shape b -> Maybe (a :~~: b)
equal Number Number = Just HRefl
equal Optional Optional = Just HRefl
equal Pair Pair = Just HRefl
equal (Applied f a) (Applied g b) = do
  HRefl <- equal f g
  HRefl <- equal a b
  Just HRefl
equal _ _ = Nothing

convert :: Shape a -> Shape b -> a -> Maybe b
convert from to value = fmap (\HRefl -> value) (equal from to)

total :: Shape a -> a -> Int
total Number n = n
total (Applied Optional a) value = maybe 0 (total a) value
total (Applied (Applied Pair a) b) (x, y) = total a x + total b y

type family Arity (unary :: Bool) where
  Arity False = Type
  Arity True = Type -> Type

data Tagged (unary :: Bool) (a :: Arity unary) = Tagged String

firstOf :: forall a. Typeable a => a -> String
firstOf value = case typeRep @a of
  App (App pair left) _
    | Just HRefl <- eqTypeRep pair (typeRep @(,)), Just HRefl <- eqTypeRep left (typeRep @Int) -> show (fst value)
  other -> show other ++ " :: " ++ show (typeRepKind other)

main :: IO ()
main = do
  let optional = Applied Optional Number
  print (convert optional optional (Just 1), convert optional Number (Just 1))
  print (total (Applied (Applied Pair Number) optional) (2, Just 3))
  case Tagged "unary" :: Tagged True Maybe of Tagged text -> putStrLn text
  putStrLn (firstOf (1 :: Int, 'c'))
  putStrLn (firstOf (Just 'c'))
