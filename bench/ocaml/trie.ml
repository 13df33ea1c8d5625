type t = Tip | Letter of int * int * t * t

let rec word (n : int) (seed : int) : int list =
  if n = 0 then []
  else ((seed lsr 40) land 15 * ((seed lsr 50) land 15) / 9) :: word (n - 1) (Common.next seed)

let rec words (n : int) (seed : int) : int list list =
  if n = 0 then [] else word (2 + ((seed lsr 30) land 7)) seed :: words (n - 1) (Common.next ((3 * seed) + 1))

let rec count (w : int list) (shift : int) (t : t) : t =
  match w with
  | [] -> t
  | h :: rest -> (
      let c = (h + shift) land 31 in
      match t with
      | Letter (k, n, below, beside) when c > k -> Letter (k, n, below, count w shift beside)
      | Letter (k, n, below, beside) when c = k -> Letter (k, n + 1, count rest shift below, beside)
      | _ -> Letter (c, 1, count rest shift Tip, t))

let rec digest (t : t) (hash : int) : int =
  match t with
  | Tip -> hash
  | Letter (k, n, below, beside) -> digest beside ((digest below ((hash * 31) + k) * 37) + n)

let rec rounds (n : int) (ws : int list list) (hash : int) : int =
  if n = 0 then hash else rounds (n - 1) ws (digest (List.fold_left (fun t w -> count w n t) Tip ws) hash)

let () = Common.main (fun n -> rounds n (words 20_000 1) 1)
