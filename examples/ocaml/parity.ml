(* Solves a parity game through the C ABI, with the library ctypes. In this folder, with LIB holding libmuller:

     ocamlfind ocamlopt -package ctypes.foreign -thread -linkpkg parity.ml -o parity
     ./parity LIB/libmuller.so *)
open Ctypes

let library = Dl.dlopen ~filename:Sys.argv.(1) ~flags:[ Dl.RTLD_NOW ]
let c name signature = Foreign.foreign ~from:library ("muller_" ^ name) signature
let handle = ptr void

(* The message belongs to the thread, so it is read straight after the call that failed. *)
let check status = if status <> 0 then failwith (c "last_error" (void @-> returning string) ())

(* Runs a call that lacks only its output. *)
let get kind call =
  let out = allocate_n kind ~count:1 in
  check (call out);
  !@out

let read text =
  get handle
    (c "game_read_buffer"
       (string @-> size_t @-> string_opt @-> handle @-> ptr handle @-> returning int)
       text (Unsigned.Size_t.of_int (String.length text)) None null)

let solve game = get handle (c "solve" (handle @-> handle @-> ptr handle @-> returning int) game null)

let winner solution vertex =
  c "solution_winner" (handle @-> uint32_t @-> ptr uint8_t @-> returning int) solution (Unsigned.UInt32.of_int vertex)
  |> get uint8_t |> Unsigned.UInt8.to_int

let () =
  let game = read "parity 2; 0 2 0 0,1; 1 1 1 1,2; 2 4 0 1;" in
  let solution = solve game in
  List.iter (fun vertex -> Printf.printf "player %d wins at %d\n" (winner solution vertex) vertex) [ 0; 1; 2 ];
  (try ignore (winner solution 7) with Failure message -> print_endline message);
  c "solution_free" (handle @-> returning void) solution;
  c "game_free" (handle @-> returning void) game
