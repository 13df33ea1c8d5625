{-# LANGUAGE BangPatterns #-}

module Main (main) where

import Common

partition :: Int -> List -> List -> List -> (List, List)
partition !_ Nil !low !high = (low, high)
partition p (Cons h t) low high
  | h < p = partition p t (Cons h low) high
  | otherwise = partition p t low (Cons h high)

sortOnto :: List -> List -> List
sortOnto Nil !rest = rest
sortOnto (Cons p t) rest = let !(low, high) = partition p t Nil Nil in sortOnto low (Cons p (sortOnto high rest))

main :: IO ()
main = mainWith (sortRounds (`sortOnto` Nil) 100000)
