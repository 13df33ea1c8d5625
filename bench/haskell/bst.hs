{-# LANGUAGE BangPatterns #-}

module Main (main) where

import Common

join :: Tree -> Tree -> Tree
join Tip r = r
join l Tip = l
join (Bin a x b) (Bin c y f) = Bin a x (Bin (join b c) y f)

toggle :: Int -> Tree -> Tree
toggle !k Tip = Bin Tip k Tip
toggle k (Bin l x r)
  | k < x = Bin (toggle k l) x r
  | k > x = Bin l x (toggle k r)
  | otherwise = join l r

rounds :: Int -> Tree -> Int -> Int
rounds !_ !t 0 = digestTree t 1
rounds seed t n = rounds (next seed) (toggle (shr seed 48) t) (n - 1)

main :: IO ()
main = mainWith (rounds 1 Tip)
