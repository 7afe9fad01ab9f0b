{ A copy between fields that overlap reads all of its source first. }
type
  Pair = record x, y: longint end;
  Quad = array[1..4] of byte;

procedure Records;
var w: record case byte of
         0: (a, b, c: longint);
         1: (front: Pair);
         2: (skip: longint; back: Pair)
       end;
begin
  w.a := 1; w.b := 2; w.c := 3;
  w.back := w.front;
  writeln(w.a, w.b, w.c);
  w.a := 4; w.b := 5; w.c := 6;
  w.front := w.back;
  writeln(w.a, w.b, w.c)
end;

procedure Arrays;
var bytes: array[1..5] of byte;
    w: record case byte of 0: (front: Quad); 1: (skip: byte; back: Quad) end absolute bytes;
begin
  bytes[1] := 1; bytes[2] := 2; bytes[3] := 3; bytes[4] := 4; bytes[5] := 5;
  w.back := w.front;
  writeln(bytes[1], bytes[2], bytes[3], bytes[4], bytes[5])
end;

begin
  Records;
  Arrays
end.
