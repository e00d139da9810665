module Words where

as, hiding, qualified, family, role, pattern, stock, via, rec, proc, cases :: Int
[as, hiding, qualified, family, role, pattern, stock, via, rec, proc, cases] = [1 .. 11]
