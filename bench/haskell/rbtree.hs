{-# LANGUAGE BangPatterns #-}

module Main (main) where

import Common (mainWith, next, shr)

data Tree = Tip | Red !Tree !Int !Tree | Black !Tree !Int !Tree

balanceLeft :: Tree -> Int -> Tree -> Tree
balanceLeft (Red (Red a x b) y c) z e = Red (Black a x b) y (Black c z e)
balanceLeft (Red a x (Red b y c)) z e = Red (Black a x b) y (Black c z e)
balanceLeft l z e = Black l z e

balanceRight :: Tree -> Int -> Tree -> Tree
balanceRight a x (Red (Red b y c) z e) = Red (Black a x b) y (Black c z e)
balanceRight a x (Red b y (Red c z e)) = Red (Black a x b) y (Black c z e)
balanceRight a x r = Black a x r

descend :: Int -> Tree -> Tree
descend !k t = case t of
  Tip -> Red Tip k Tip
  Red l x r
    | k < x -> Red (descend k l) x r
    | k > x -> Red l x (descend k r)
  Black l x r
    | k < x -> balanceLeft (descend k l) x r
    | k > x -> balanceRight l x (descend k r)
  _ -> t

insert :: Int -> Tree -> Tree
insert k t = case descend k t of
  Red l x r -> Black l x r
  other -> other

digest :: Tree -> Int -> Int
digest Tip hash = hash
digest (Red l x r) hash = digest r (digest l hash * 31 + x)
digest (Black l x r) hash = digest r (digest l hash * 37 + x)

fill :: Int -> Int -> Tree -> Tree
fill 0 !_ !t = t
fill n seed t = fill (n - 1) (next seed) (insert (shr seed 33) t)

rounds :: Int -> Int -> Int
rounds !hash 0 = hash
rounds hash n = rounds (digest (fill 100000 hash Tip) hash) (n - 1)

main :: IO ()
main = mainWith (rounds 1)
