let rec partition (p : int) (l : int list) (low : int list) (high : int list) : int list * int list =
  match l with
  | [] -> (low, high)
  | h :: t -> if h < p then partition p t (h :: low) high else partition p t low (h :: high)

let rec sort_onto (l : int list) (rest : int list) : int list =
  match l with
  | [] -> rest
  | p :: t ->
      let low, high = partition p t [] [] in
      sort_onto low (p :: sort_onto high rest)

let () = Common.main (Common.Numbers.sort_rounds (fun l -> sort_onto l []) 100_000)
