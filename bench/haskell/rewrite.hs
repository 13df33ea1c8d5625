{-# LANGUAGE BangPatterns #-}

module Main (main) where

import Common (mainWith, next, shr)
import Data.Bits ((.&.))

data Expr = Num !Int | Var !Int | Neg !Expr | Add !Expr !Expr | Sub !Expr !Expr | Mul !Expr !Expr

grow :: Int -> Int -> Expr
grow !depth !seed
  | depth == 0 = if pick < 4 then Num pick else Var pick
  | pick == 0 = Neg a
  | pick < 4 = Add a b
  | pick < 6 = Sub a b
  | otherwise = Mul a b
  where
    pick = shr seed 40 .&. 7
    a = grow (depth - 1) (next seed)
    b = grow (depth - 1) (next (3 * seed + 1))

negation :: Expr -> Expr
negation (Num x) = Num (negate x)
negation (Neg b) = b
negation (Sub b c) = Sub c b
negation a = Neg a

plus :: Expr -> Expr -> Expr
plus (Num x) (Num y) = Num (x + y)
plus (Num 0) b = b
plus a (Neg c) = Sub a c
plus a b = Add a b

minus :: Expr -> Expr -> Expr
minus (Num x) (Num y) = Num (x - y)
minus a (Num 0) = a
minus a (Neg c) = Add a c
minus a b = Sub a b

times :: Expr -> Expr -> Expr
times (Num x) (Num y) = Num (x * y)
times a@(Num 0) _ = a
times (Num 1) b = b
times a b = Mul a b

simplify :: Expr -> Expr
simplify (Neg a) = negation (simplify a)
simplify (Add a b) = plus (simplify a) (simplify b)
simplify (Sub a b) = minus (simplify a) (simplify b)
simplify (Mul a b) = times (simplify a) (simplify b)
simplify e = e

value :: Expr -> Int
value (Num x) = x
value (Var i) = 2 * i + 1
value (Neg a) = 1 - value a
value (Add a b) = value a + value b + 2
value (Sub a b) = value a - value b + 3
value (Mul a b) = value a * value b + 5

rounds :: Int -> Int -> Int -> Int
rounds !_ !hash 0 = hash
rounds seed hash n = rounds (next (seed + n)) (hash * 31 + value (simplify (grow 16 seed))) (n - 1)

main :: IO ()
main = mainWith (rounds 1 1)
