(* What the OCaml peers share. A native int has 63 bits, which give the low 63 bits of any sum
   or product, and the driver compares those. Int64 is used only where the top bit matters. *)

let[@inline] next (seed : int) : int = (seed * 0x5851F42D4C957F2D) + 1442695040888963407

let[@inline] next64 (seed : int64) : int64 =
  Int64.add (Int64.mul seed 6364136223846793005L) 1442695040888963407L

let[@inline] top (bits : int) (seed : int64) : int =
  Int64.to_int (Int64.shift_right_logical seed (64 - bits))

let[@inline] mix64 (hash : int64) (factor : int64) (x : int) : int64 =
  Int64.add (Int64.mul hash factor) (Int64.of_int x)

(* A minor heap of 4 MiB, as GHC gets. *)
let main (run : int -> int) : unit =
  Gc.set { (Gc.get ()) with Gc.minor_heap_size = 512 * 1024 };
  Printf.printf "%d\n" (run (int_of_string Sys.argv.(1)))

module Numbers = struct
  let zeros (n : int) : int list = List.init n (fun _ -> 0)

  let scramble (l : int list) (seed : int64) : int list =
    let rec onto (made : int list) (seed : int64) : int list -> int list = function
      | [] -> List.rev made
      | _ :: t -> onto (top 31 seed :: made) (next64 seed) t
    in
    onto [] seed l

  let digest (l : int list) (hash : int64) : int64 =
    List.fold_left (fun hash x -> mix64 hash 31L x) hash l

  let sort_rounds (sort : int list -> int list) (length : int) (n : int) : int =
    let rec rounds (n : int) (l : int list) (hash : int64) : int =
      if n = 0 then Int64.to_int hash
      else
        let l = sort (scramble l hash) in
        rounds (n - 1) l (digest l hash)
    in
    rounds n (zeros length) 1L
end

module Tree = struct
  type t = Tip | Bin of t * int * t

  let rec digest (t : t) (hash : int) : int =
    match t with Tip -> hash | Bin (l, x, r) -> digest r ((digest l hash * 31) + x)
end
