open Common.Numbers

let rec bump : int list -> int list = function [] -> [] | h :: t -> (h + 1) :: bump t
let rotate : int list -> int list = function [] -> [] | h :: t -> t @ [ h ]
let rec sum (total : int) : int list -> int = function [] -> total | h :: t -> sum (total + h) t

let rec rounds (n : int) (l : int list) (hash : int) : int =
  if n = 0 then Int64.to_int (digest l (Int64.of_int hash))
  else
    let l = l |> bump |> rotate |> List.rev |> rotate |> List.rev in
    rounds (n - 1) l (sum (hash * 3) l)

let () = Common.main (fun n -> rounds n (scramble (zeros 10_000) 1L) 1)
