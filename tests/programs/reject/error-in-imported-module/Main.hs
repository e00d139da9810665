import Helper
main = print answer
