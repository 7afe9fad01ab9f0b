{ Records: variants, layout, `with`, and passing by value. }
type
  point = record x, y: integer end;
  shape = record
    origin: point;
    case kind: (circle, box) of
      circle: (radius: double);
      box: (width, height: byte; case filled: boolean of true: (colour: longint))
  end;
  tight = packed record a: byte; b: longint; c: word end;
  loose = record a: byte; b: int64; c: string[2]; d: set of 0..9 end;
  pun = record case byte of 0: (whole: longword); 1: (bytes: array[0..3] of byte) end;
  {$packrecords 2} even = record a: byte; b: int64 end; {$packrecords default}
const corner: point = (x: 3; y: -4);
var s: shape; p: point; all: array[1..2] of point; i: integer; u: pun;

function moved(p: point; by: integer): point;
begin p.x := p.x + by; moved := p end;

begin
  writeln(sizeof(shape), ' ', sizeof(tight), ' ', sizeof(loose), ' ', sizeof(even));
  writeln(ptruint(@s.radius) - ptruint(@s), ' ', ptruint(@s.width) - ptruint(@s), ' ', ptruint(@s.colour) - ptruint(@s));
  with s, origin do begin kind := box; x := 1; y := 2; width := 8 end;
  writeln(s.kind, s.origin.y, s.width);
  p := moved(moved(corner, 1), 2); writeln(p.x, p.y, corner.x, moved(p, 1).x);
  i := 1; with all[i] do begin i := 2; x := 5 end; writeln(all[1].x, all[2].x);
  with moved(p, 10) do writeln(x);
  u.whole := $01020304; writeln(u.bytes[0], u.bytes[3]);
  p := default(point); writeln(p.x, p.y);
end.
