{-# LANGUAGE BangPatterns #-}

-- | What the Haskell peers share. Every field is strict, and numbers are unpacked.
module Common (List (..), Tree (..), digest, digestTree, mainWith, next, scramble, shr, sortRounds, zeros) where

import Data.Bits (unsafeShiftR)
import System.Environment (getArgs)

data List = Nil | Cons !Int !List

data Tree = Tip | Bin !Tree !Int !Tree

mainWith :: (Int -> Int) -> IO ()
mainWith run = getArgs >>= mapM_ (print . run . read)

next :: Int -> Int
next seed = seed * 6364136223846793005 + 1442695040888963407

-- | Shifts zeros in.
shr :: Int -> Int -> Int
shr x bits = fromIntegral ((fromIntegral x :: Word) `unsafeShiftR` bits)

zeros :: Int -> List
zeros 0 = Nil
zeros n = Cons 0 (zeros (n - 1))

scramble :: List -> Int -> List
scramble Nil !_ = Nil
scramble (Cons _ t) seed = Cons (shr seed 33) (scramble t (next seed))

digest :: List -> Int -> Int
digest Nil hash = hash
digest (Cons h t) hash = digest t (hash * 31 + h)

digestTree :: Tree -> Int -> Int
digestTree Tip hash = hash
digestTree (Bin l x r) hash = digestTree r (digestTree l hash * 31 + x)

sortRounds :: (List -> List) -> Int -> Int -> Int
sortRounds sort size = rounds (zeros size) 1
  where
    rounds :: List -> Int -> Int -> Int
    rounds _ !hash 0 = hash
    rounds l hash n = let !sorted = sort (scramble l hash) in rounds sorted (digest sorted hash) (n - 1)
