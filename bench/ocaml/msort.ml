let rec deal (l : int list) (a : int list) (b : int list) : int list * int list =
  match l with [] -> (a, b) | h :: t -> deal t (h :: b) a

let rec merge (merged : int list) (l : int list) (m : int list) : int list =
  match (l, m) with
  | [], rest | rest, [] -> List.rev_append merged rest
  | a :: s, b :: t -> if a <= b then merge (a :: merged) s m else merge (b :: merged) l t

let rec sort (l : int list) : int list =
  match l with
  | [] | [ _ ] -> l
  | _ ->
      let a, b = deal l [] [] in
      merge [] (sort a) (sort b)

let () = Common.main (Common.Numbers.sort_rounds sort 100_000)
