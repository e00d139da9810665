-- | The class of "Data.Data" and its descriptions of types. Deriving looks its names up here.
module Skolem.Data where

import Control.Monad (MonadPlus (..))
import Data.Functor.Const (Const (..))
import Data.Functor.Identity (Identity (..))
import Data.List (elemIndex, find)
import Data.Maybe (fromMaybe)
import Data.Typeable (Typeable, gcast1, gcast2)
import Text.Read (readMaybe)

class Typeable a => Data a where
  gfoldl :: (forall d b. Data d => c (d -> b) -> d -> c b) -> (forall g. g -> c g) -> a -> c a
  gfoldl _ start = start

  gunfold :: (forall b r. Data b => c (b -> r) -> c r) -> (forall r. r -> c r) -> Constr -> c a
  toConstr :: a -> Constr
  dataTypeOf :: a -> DataType

  dataCast1 :: Typeable t => (forall d. Data d => c (t d)) -> Maybe (c a)
  dataCast1 _ = Nothing

  dataCast2 :: Typeable t => (forall d e. (Data d, Data e) => c (t d e)) -> Maybe (c a)
  dataCast2 _ = Nothing

  gmapT :: (forall b. Data b => b -> b) -> a -> a
  gmapT f = runIdentity . gfoldl (\partial child -> fmap ($ f child) partial) Identity

  gmapQl :: forall r r'. (r -> r' -> r) -> r -> (forall d. Data d => d -> r') -> a -> r
  gmapQl combine start f = foldl combine start . childResults f

  gmapQr :: forall r r'. (r' -> r -> r) -> r -> (forall d. Data d => d -> r') -> a -> r
  gmapQr combine end f = foldr combine end . childResults f

  gmapQ :: (forall d. Data d => d -> u) -> a -> [u]
  gmapQ f = gmapQr (:) [] f

  gmapQi :: forall u. Int -> (forall d. Data d => d -> u) -> a -> u
  gmapQi index f value = fromMaybe (failure "gmapQi: there is no such child") (lookup index (zip [0 ..] (childResults f value)))

  gmapM :: forall m. Monad m => (forall d. Data d => d -> m d) -> a -> m a
  gmapM f = gfoldl (\partial child -> partial >>= \build -> fmap build (f child)) pure

  gmapMp :: forall m. MonadPlus m => (forall d. Data d => d -> m d) -> a -> m a
  gmapMp = changeChildren True

  gmapMo :: forall m. MonadPlus m => (forall d. Data d => d -> m d) -> a -> m a
  gmapMo = changeChildren False

childResults :: Data a => (forall d. Data d => d -> u) -> a -> [u]
childResults f = reverse . getConst . gfoldl (\(Const earlier) child -> Const (f child : earlier)) (\_ -> Const [])

-- | A value under construction, and whether a child of it has been changed.
newtype Attempt m a = Attempt {runAttempt :: m (Bool, a)}

-- | Fails unless some child is changed. The flag says whether to go on trying after the first.
changeChildren :: forall m a. (MonadPlus m, Data a) => Bool -> (forall d. Data d => d -> m d) -> a -> m a
changeChildren goesOn f value = do
  (isChanged, result) <- runAttempt (gfoldl step (\build -> Attempt (pure (False, build))) value)
  if isChanged then pure result else mzero
  where
    step :: Data d => Attempt m (d -> b) -> d -> Attempt m b
    step partial child = Attempt $ do
      (isChanged, build) <- runAttempt partial
      let kept = pure (isChanged, build child)
      if isChanged && not goesOn then kept else fmap (\new -> (True, build new)) (f child) `mplus` kept

fromConstr :: Data a => Constr -> a
fromConstr = fromConstrB (failure "fromConstr")

fromConstrB :: Data a => (forall d. Data d => d) -> Constr -> a
fromConstrB child = runIdentity . fromConstrM (Identity child)

fromConstrM :: forall m a. (Monad m, Data a) => (forall d. Data d => m d) -> Constr -> m a
fromConstrM child = gunfold (\partial -> partial >>= \build -> fmap build child) pure

-- * Descriptions

data DataType = DataType {tycon :: String, datarep :: DataRep}
  deriving (Show)

data DataRep = AlgRep [Constr] | IntRep | FloatRep | CharRep | NoRep
  deriving (Eq, Show)

data Constr = Constr ConstrRep String [String] Fixity DataType

instance Eq Constr where
  x == y = constrRep x == constrRep y

instance Show Constr where
  show = showConstr

data ConstrRep = AlgConstr ConIndex | IntConstr Integer | FloatConstr Rational | CharConstr Char
  deriving (Eq, Show)

-- | Counts from one.
type ConIndex = Int

data Fixity = Prefix | Infix
  deriving (Eq, Show)

failure :: String -> a
failure message = errorWithoutStackTrace ("Data.Data." ++ message)

unfit :: String -> String -> DataType -> a
unfit function sort ty = failure (function ++ ": " ++ tycon ty ++ " is not " ++ sort)

dataTypeName :: DataType -> String
dataTypeName = tycon

dataTypeRep :: DataType -> DataRep
dataTypeRep = datarep

constrRep :: Constr -> ConstrRep
constrRep (Constr rep _ _ _ _) = rep

showConstr :: Constr -> String
showConstr (Constr _ text _ _ _) = text

constrFields :: Constr -> [String]
constrFields (Constr _ _ labels _ _) = labels

constrFixity :: Constr -> Fixity
constrFixity (Constr _ _ _ fixity _) = fixity

constrType :: Constr -> DataType
constrType (Constr _ _ _ _ ty) = ty

mkDataType :: String -> [Constr] -> DataType
mkDataType name = DataType name . AlgRep

mkIntType, mkFloatType, mkCharType, mkNoRepType :: String -> DataType
mkIntType name = DataType name IntRep
mkFloatType name = DataType name FloatRep
mkCharType name = DataType name CharRep
mkNoRepType name = DataType name NoRep

isAlgType :: DataType -> Bool
isAlgType (DataType _ (AlgRep _)) = True
isAlgType _ = False

isNorepType :: DataType -> Bool
isNorepType (DataType _ NoRep) = True
isNorepType _ = False

mkConstrTag :: DataType -> String -> Int -> [String] -> Fixity -> Constr
mkConstrTag ty name index labels fixity = Constr (AlgConstr index) name labels fixity ty

-- | The type lists the result among its constructors, so the index is looked up lazily.
mkConstr :: DataType -> String -> [String] -> Fixity -> Constr
mkConstr ty name = mkConstrTag ty name (maybe unlisted (+ 1) (elemIndex name (map showConstr (dataTypeConstrs ty))))
  where
    unlisted = failure ("mkConstr: " ++ name ++ " is no constructor of " ++ tycon ty)

constructorsFor :: String -> DataType -> [Constr]
constructorsFor _ (DataType _ (AlgRep constructors)) = constructors
constructorsFor function ty = unfit function "an algebraic type" ty

dataTypeConstrs :: DataType -> [Constr]
dataTypeConstrs = constructorsFor "dataTypeConstrs"

indexConstr :: DataType -> ConIndex -> Constr
indexConstr ty index = constructorsFor "indexConstr" ty !! (index - 1)

maxConstrIndex :: DataType -> ConIndex
maxConstrIndex = length . constructorsFor "maxConstrIndex"

constrIndex :: Constr -> ConIndex
constrIndex (Constr (AlgConstr index) _ _ _ _) = index
constrIndex other = unfit "constrIndex" "an algebraic type" (constrType other)

literal :: DataType -> String -> ConstrRep -> Constr
literal ty text rep = Constr rep text (failure "constrFields: a literal has none") (failure "constrFixity: a literal has none") ty

mkIntegralConstr :: (Integral a, Show a) => DataType -> a -> Constr
mkIntegralConstr ty@(DataType _ IntRep) x = literal ty (show x) (IntConstr (toInteger x))
mkIntegralConstr ty _ = unfit "mkIntegralConstr" "a type of integers" ty

mkRealConstr :: (Real a, Show a) => DataType -> a -> Constr
mkRealConstr ty@(DataType _ FloatRep) x = literal ty (show x) (FloatConstr (toRational x))
mkRealConstr ty _ = unfit "mkRealConstr" "a type of floating-point numbers" ty

mkCharConstr :: DataType -> Char -> Constr
mkCharConstr ty@(DataType _ CharRep) x = literal ty (show x) (CharConstr x)
mkCharConstr ty _ = unfit "mkCharConstr" "a type of characters" ty

repConstr :: DataType -> ConstrRep -> Constr
repConstr ty rep = case (datarep ty, rep) of
  (AlgRep _, AlgConstr index) -> indexConstr ty index
  (IntRep, IntConstr x) -> mkIntegralConstr ty x
  (FloatRep, FloatConstr x) -> mkRealConstr ty x
  (CharRep, CharConstr x) -> mkCharConstr ty x
  _ -> unfit "repConstr" ("a type with " ++ show rep) ty

readConstr :: DataType -> String -> Maybe Constr
readConstr ty text = case datarep ty of
  AlgRep constructors -> find ((== text) . showConstr) constructors
  IntRep -> literal ty text . IntConstr <$> readMaybe text
  FloatRep -> literal ty text . FloatConstr . toRational <$> readMaybe @Double text
  CharRep -> literal ty text . CharConstr <$> readMaybe text
  NoRep -> Nothing

-- | What follows the last dot.
tyconUQname :: String -> String
tyconUQname = reverse . takeWhile (/= '.') . reverse

-- | What comes before the last dot.
tyconModule :: String -> String
tyconModule name = case dropWhile (/= '.') (reverse name) of
  _ : before -> reverse (dropWhile (== '.') before)
  [] -> ""

-- * What derived instances call

-- | Each constructor is given by its name and its labels.
derivedDataType :: String -> [(String, [String])] -> a -> DataType
derivedDataType name constructors = const ty
  where
    ty = mkDataType name (zipWith describe [1 ..] constructors)
    describe index (text, labels) = mkConstrTag ty text index labels (if take 1 text == ":" then Infix else Prefix)

derivedNoConstructor :: Constr -> a
derivedNoConstructor _ = failure "gunfold: the type has no constructors"

derivedCast1 :: (Typeable t, Typeable u) => c (t a) -> Maybe (c (u a))
derivedCast1 = gcast1

derivedCast2 :: (Typeable t, Typeable u) => c (t a b) -> Maybe (c (u a b))
derivedCast2 = gcast2
