{-# LANGUAGE BangPatterns #-}

module Main (main) where

import Common

bump :: List -> List
bump Nil = Nil
bump (Cons h t) = Cons (h + 1) (bump t)

onto :: List -> List -> List
onto !m Nil = m
onto m (Cons h t) = onto (Cons h m) t

append :: List -> List -> List
append Nil !m = m
append (Cons h t) m = Cons h (append t m)

total :: Int -> List -> Int
total !before Nil = before
total before (Cons h t) = total (before + h) t

rotate :: List -> List
rotate Nil = Nil
rotate (Cons h t) = append t (Cons h Nil)

rounds :: List -> Int -> Int -> Int
rounds !l !hash 0 = digest l hash
rounds l hash n = let m = onto Nil (rotate (onto Nil (rotate (bump l)))) in rounds m (total (hash * 3) m) (n - 1)

main :: IO ()
main = mainWith (rounds (scramble (zeros 10000) 1) 1)
