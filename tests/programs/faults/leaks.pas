{ test: flags --leaks; fpc differs: its list has another form }
{$mode objfpc}
type TDog = class legs: int64 end;
var cells: array[1..3000] of ^int64; i: integer; raw, gone: pointer; text: ansistring;

function Puppy: TDog;
begin
  Result := TDog.Create
end;

begin
  for i := 1 to 3000 do new(cells[i]);
  for i := 1 to 3000 do if i mod 1000 <> 0 then dispose(cells[i]);
  GetMem(raw, 10);
  ReAllocMem(raw, 100);
  gone := AllocMem(5); FreeMem(gone);
  Puppy.Free;
  text := StringOfChar('x', Puppy.legs + 3);
  writeln(text)
end.
