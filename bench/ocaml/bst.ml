open Common.Tree

let rec join (l : t) (r : t) : t =
  match (l, r) with
  | Tip, rest | rest, Tip -> rest
  | Bin (a, x, b), Bin (c, y, f) -> Bin (a, x, Bin (join b c, y, f))

let rec toggle (k : int) : t -> t = function
  | Tip -> Bin (Tip, k, Tip)
  | Bin (l, x, r) ->
      if k < x then Bin (toggle k l, x, r) else if k > x then Bin (l, x, toggle k r) else join l r

let rec rounds (n : int) (seed : int64) (t : t) : int =
  if n = 0 then digest t 1 else rounds (n - 1) (Common.next64 seed) (toggle (Common.top 16 seed) t)

let () = Common.main (fun n -> rounds n 1L Tip)
