open Common.Tree

let delay (seed : int) : int = (seed lsr 40) land 0xfffff

let rec meld (a : t) (b : t) : t =
  match (a, b) with
  | Tip, rest | rest, Tip -> rest
  | Bin (l, x, r), Bin (m, y, s) -> if x <= y then Bin (meld r b, x, l) else Bin (meld s a, y, m)

let rec fill (n : int) (seed : int) (h : t) : t =
  if n = 0 then h else fill (n - 1) (Common.next seed) (meld h (Bin (Tip, delay seed, Tip)))

let rec rounds (n : int) (seed : int) (h : t) : int =
  match h with
  | Bin (l, now, r) when n > 0 ->
      rounds (n - 1) (Common.next seed) (meld (meld l r) (Bin (Tip, now + delay seed, Tip)))
  | _ -> digest h 1

let () = Common.main (fun n -> rounds n 2 (fill 20_000 1 Tip))
