{ Nested routines reach the variables of the right activation. }
var log: string;

function outer(depth: integer; var total: integer): integer;
var mine: integer; trail: array[1..2] of integer;

  procedure middle(n: integer);
  var here: integer;

    procedure inner;
    begin
      inc(total, here); trail[2] := trail[2] + mine; outer := mine * 10;
      if n > 0 then middle(n - 1)
    end;

  begin here := n; inner; if (depth > 0) and (n = 0) then write(outer(depth - 1, total), ' ') end;

begin mine := depth + 1; trail[2] := 0; middle(2); write(trail[2], ' ') end;

procedure once(const prefix: string);
var count: integer;
  procedure step; begin inc(count); log := log + prefix end;
begin count := 0; step; step; write(count) end;

var total: integer;
begin
  total := 0; writeln(outer(2, total), ' ', total);
  log := ''; once('a'); once('bc'); writeln(log)
end.
