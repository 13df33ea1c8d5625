{-# LANGUAGE BangPatterns #-}

module Main (main) where

import Common
import Data.Bits ((.&.))

delay :: Int -> Int
delay seed = shr seed 40 .&. 0xfffff

meld :: Tree -> Tree -> Tree
meld Tip b = b
meld a Tip = a
meld a@(Bin l x r) b@(Bin m y s)
  | x <= y = Bin (meld r b) x l
  | otherwise = Bin (meld s a) y m

fill :: Int -> Int -> Tree -> Tree
fill 0 !_ !h = h
fill n seed h = fill (n - 1) (next seed) (meld h (Bin Tip (delay seed) Tip))

rounds :: Int -> Tree -> Int -> Int
rounds !seed (Bin l now r) !n | n > 0 = rounds (next seed) (meld (meld l r) (Bin Tip (now + delay seed) Tip)) (n - 1)
rounds _ h _ = digestTree h 1

main :: IO ()
main = mainWith (rounds 2 (fill 20000 1 Tip))
