{-# LANGUAGE BangPatterns #-}

module Main (main) where

import Common

deal :: List -> List -> List -> (List, List)
deal Nil !a !b = (a, b)
deal (Cons h t) a b = deal t (Cons h b) a

merge :: List -> List -> List
merge Nil !m = m
merge l Nil = l
merge l@(Cons a s) m@(Cons b t)
  | a <= b = Cons a (merge s m)
  | otherwise = Cons b (merge l t)

sort :: List -> List
sort l@(Cons _ Cons {}) = let !(a, b) = deal l Nil Nil in merge (sort a) (sort b)
sort l = l

main :: IO ()
main = mainWith (sortRounds sort 100000)
