type t = Tip | Red of t * int * t | Black of t * int * t

let balance_left (l : t) (z : int) (e : t) : t =
  match l with
  | Red (Red (a, x, b), y, c) | Red (a, x, Red (b, y, c)) -> Red (Black (a, x, b), y, Black (c, z, e))
  | _ -> Black (l, z, e)

let balance_right (a : t) (x : int) (r : t) : t =
  match r with
  | Red (Red (b, y, c), z, e) | Red (b, y, Red (c, z, e)) -> Red (Black (a, x, b), y, Black (c, z, e))
  | _ -> Black (a, x, r)

let rec descend (k : int) (t : t) : t =
  match t with
  | Tip -> Red (Tip, k, Tip)
  | Red (l, x, r) -> if k < x then Red (descend k l, x, r) else if k > x then Red (l, x, descend k r) else t
  | Black (l, x, r) ->
      if k < x then balance_left (descend k l) x r else if k > x then balance_right l x (descend k r) else t

let insert (k : int) (t : t) : t = match descend k t with Red (l, x, r) -> Black (l, x, r) | other -> other

let rec digest (t : t) (hash : int64) : int64 =
  match t with
  | Tip -> hash
  | Red (l, x, r) -> digest r (Common.mix64 (digest l hash) 31L x)
  | Black (l, x, r) -> digest r (Common.mix64 (digest l hash) 37L x)

let rec fill (n : int) (seed : int64) (t : t) : t =
  if n = 0 then t else fill (n - 1) (Common.next64 seed) (insert (Common.top 31 seed) t)

let rec rounds (n : int) (hash : int64) : int =
  if n = 0 then Int64.to_int hash else rounds (n - 1) (digest (fill 100_000 hash Tip) hash)

let () = Common.main (fun n -> rounds n 1L)
