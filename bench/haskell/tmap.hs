{-# LANGUAGE BangPatterns #-}

module Main (main) where

import Common

full :: Int -> Int -> Tree
full 0 !_ = Tip
full depth x = Bin (full (depth - 1) (2 * x)) x (full (depth - 1) (2 * x + 1))

mapTree :: Tree -> Int -> Tree
mapTree Tip !_ = Tip
mapTree (Bin l x r) k = Bin (mapTree l k) (3 * x + k) (mapTree r k)

rounds :: Tree -> Int -> Int
rounds !t 0 = digestTree t 1
rounds t n = rounds (mapTree t n) (n - 1)

main :: IO ()
main = mainWith (rounds (full 16 1))
