{-# LANGUAGE BangPatterns #-}

module Main (main) where

import Common (List (..), mainWith, next, shr)
import Data.Bits ((.&.))
import Data.List (foldl')

data Trie = Tip | Letter !Int !Int !Trie !Trie

word :: Int -> Int -> List
word 0 !_ = Nil
word n seed = Cons ((shr seed 40 .&. 15) * (shr seed 50 .&. 15) `quot` 9) (word (n - 1) (next seed))

text :: [List]
text = [word (2 + (shr seed 30 .&. 7)) seed | seed <- take 20000 (iterate (\s -> next (3 * s + 1)) 1)]

count :: Int -> Trie -> List -> Trie
count !_ !t Nil = t
count shift t w@(Cons h rest) = case t of
  Letter k n below beside
    | c > k -> Letter k n below (count shift beside w)
    | c == k -> Letter k (n + 1) (count shift below rest) beside
  _ -> Letter c 1 (count shift Tip rest) t
  where
    c = (h + shift) .&. 31

digest :: Trie -> Int -> Int
digest Tip hash = hash
digest (Letter k n below beside) hash = digest beside (digest below (hash * 31 + k) * 37 + n)

rounds :: Int -> Int -> Int
rounds !hash 0 = hash
rounds hash n = rounds (digest (foldl' (count n) Tip text) hash) (n - 1)

main :: IO ()
main = mainWith (rounds 1)
