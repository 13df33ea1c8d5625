type t = Num of int | Var of int | Neg of t | Add of t * t | Sub of t * t | Mul of t * t

let rec grow (depth : int) (seed : int) : t =
  let pick = (seed lsr 40) land 7 in
  if depth = 0 then if pick < 4 then Num pick else Var pick
  else
    let a = grow (depth - 1) (Common.next seed) in
    if pick = 0 then Neg a
    else
      let b = grow (depth - 1) (Common.next ((3 * seed) + 1)) in
      if pick < 4 then Add (a, b) else if pick < 6 then Sub (a, b) else Mul (a, b)

let negation : t -> t = function Num x -> Num (-x) | Neg b -> b | Sub (b, c) -> Sub (c, b) | a -> Neg a

let sum (a : t) (b : t) : t =
  match (a, b) with Num x, Num y -> Num (x + y) | Num 0, _ -> b | _, Neg c -> Sub (a, c) | _ -> Add (a, b)

let difference (a : t) (b : t) : t =
  match (a, b) with Num x, Num y -> Num (x - y) | _, Num 0 -> a | _, Neg c -> Add (a, c) | _ -> Sub (a, b)

let product (a : t) (b : t) : t =
  match (a, b) with Num x, Num y -> Num (x * y) | Num 0, _ -> a | Num 1, _ -> b | _ -> Mul (a, b)

let rec simplify : t -> t = function
  | Neg a -> negation (simplify a)
  | Add (a, b) -> sum (simplify a) (simplify b)
  | Sub (a, b) -> difference (simplify a) (simplify b)
  | Mul (a, b) -> product (simplify a) (simplify b)
  | (Num _ | Var _) as e -> e

let rec value : t -> int = function
  | Num x -> x
  | Var i -> (2 * i) + 1
  | Neg a -> 1 - value a
  | Add (a, b) -> value a + value b + 2
  | Sub (a, b) -> value a - value b + 3
  | Mul (a, b) -> (value a * value b) + 5

let rec rounds (n : int) (seed : int) (hash : int) : int =
  if n = 0 then hash
  else rounds (n - 1) (Common.next (seed + n)) ((hash * 31) + value (simplify (grow 16 seed)))

let () = Common.main (fun n -> rounds n 1 1)
