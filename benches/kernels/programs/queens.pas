{ Backtracking: counts the ways to place n queens.
  Input: 13 }
program Queens;
var n: integer;

function Solutions(n: integer): longint;
var
  column: array[1..16] of boolean;
  rising: array[2..32] of boolean;
  falling: array[-15..15] of boolean;
  count: longint;

  procedure Place(row: integer);
  var c: integer;
  begin
    for c := 1 to n do
      if not column[c] and not rising[row + c] and not falling[row - c] then
        if row = n then count := count + 1
        else
        begin
          column[c] := true; rising[row + c] := true; falling[row - c] := true;
          Place(row + 1);
          column[c] := false; rising[row + c] := false; falling[row - c] := false
        end
  end;

begin
  fillchar(column, sizeof(column), 0);
  fillchar(rising, sizeof(rising), 0);
  fillchar(falling, sizeof(falling), 0);
  count := 0;
  Place(1);
  Solutions := count
end;

begin
  readln(n);
  writeln(Solutions(n))
end.
