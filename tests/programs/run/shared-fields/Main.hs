{-# LANGUAGE DataKinds, DuplicateRecordFields, OverloadedRecordDot, RecordWildCards #-}

import Control.Exception
import GHC.Records
import Owners
import Pets hiding (Cat (name))
import qualified Pets as All

instance HasField "greeting" (Owner pet) String where
  getField owner = "Hello, " ++ owner.name

data Shape = Circle {radius :: Int} | Dot

shout :: HasField "name" r String => r -> String
shout r = r.name ++ "!"

renamed :: Dog -> Dog
renamed dog = dog {name = "Max"}

main :: IO ()
main = do
  let tom = Cat {All.name = "Tom", lives = 9}
      rex = Dog {name = "Rex", tricks = ["sit"]}
      ann = Owner {name = "Ann", pet = rex}
  print (renamed rex, rex {name = "Bo", tricks = []}, (ann :: Owner Dog) {name = "Eve"}, ann {pet = tom})
  print (shout tom, shout rex, shout ann, name rex, pet ann)
  print (ann.pet.tricks, map (.pet.name) [ann], ann.greeting, getField @"lives" tom)
  print ((Basket 1).size, (Kennel 1).size, (Kennel 1) {size = 2} :: Cage Dog)
  print ((\Owner {..} -> (name, pet)) (read "Owner {name = \"Al\", pet = True}" :: Owner Bool), found (Stray "park"))
  print (Dot).radius `catch` \(RecSelError message) -> putStrLn message
