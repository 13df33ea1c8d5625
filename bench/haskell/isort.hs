{-# LANGUAGE BangPatterns #-}

module Main (main) where

import Common

insert :: Int -> List -> List
insert !x (Cons h t) | x > h = Cons h (insert x t)
insert x l = Cons x l

sort :: List -> List
sort Nil = Nil
sort (Cons h t) = insert h (sort t)

main :: IO ()
main = mainWith (sortRounds sort 2000)
