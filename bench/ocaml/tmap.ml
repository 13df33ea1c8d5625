open Common.Tree

let rec full (depth : int) (x : int) : t =
  if depth = 0 then Tip else Bin (full (depth - 1) (2 * x), x, full (depth - 1) ((2 * x) + 1))

let rec map (t : t) (k : int) : t =
  match t with Tip -> Tip | Bin (l, x, r) -> Bin (map l k, (3 * x) + k, map r k)

let rec rounds (n : int) (t : t) : int = if n = 0 then digest t 1 else rounds (n - 1) (map t n)
let () = Common.main (fun n -> rounds n (full 16 1))
