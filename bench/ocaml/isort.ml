let rec insert (x : int) (l : int list) : int list =
  match l with h :: t when x > h -> h :: insert x t | _ -> x :: l

let sort (l : int list) : int list = List.fold_right insert l []
let () = Common.main (Common.Numbers.sort_rounds sort 2_000)
