module Helper where
answer = missing
