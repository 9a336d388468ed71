(* The graphs of main.g, saved and loaded with Marshal. Like `save`, it syncs the file. *)

type cell = { value : int; mutable next : cell }
type graph = Ring of cell | Items of int list

let build (shape : string) (size : int) : graph =
  if shape = "ring" then begin
    let rec last = { value = size; next = last } in
    let first = ref last in
    for value = size - 1 downto 1 do first := { value; next = !first } done;
    last.next <- !first;
    Ring !first
  end
  else Items (List.init size succ)

let timed (name : string) (work : unit -> 'a) : 'a =
  let start = Unix.gettimeofday () in
  let result = work () in
  Printf.eprintf "%s %f\n" name (Unix.gettimeofday () -. start);
  result

let save (path : string) (graph : graph) : unit =
  let file = open_out_bin path in
  Marshal.to_channel file graph [];
  flush file;
  Unix.fsync (Unix.descr_of_out_channel file);
  close_out file

let load (path : string) : graph = Marshal.from_channel (open_in_bin path)

let () =
  let graph = build Sys.argv.(1) (int_of_string Sys.argv.(2)) in
  Gc.full_major ();
  timed "save" (fun () -> save Sys.argv.(3) graph);
  match timed "load" (fun () -> load Sys.argv.(3)) with
  | Ring { value = 1; _ } | Items (1 :: _) -> ()
  | _ -> exit 1
