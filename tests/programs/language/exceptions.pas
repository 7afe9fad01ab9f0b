{ test: no leaks }
{$mode objfpc}{$H+}
{ Every way out of a `try`, with strings released on the way. }
type
  EBase = class text: string; constructor create(const t: string); destructor destroy; override; end;
  ESpecial = class(EBase);
  TFragile = class part: string; constructor create; destructor destroy; override; end;

constructor EBase.create(const t: string); begin text := t + '.' end;
destructor EBase.destroy; begin write('~', text, ' ') end;
constructor TFragile.create; begin part := 'x'; part += 'y'; raise EBase.create(part) end;
destructor TFragile.destroy; begin write('undone ') end;

function deep(n: integer; trail: string): string;
var numbers: array of integer;
begin
  setlength(numbers, n + 1); Result := trail + 'x';
  if n = 0 then raise ESpecial.create(Result);
  Result := deep(n - 1, Result) + 'never'
end;

function leaves: integer;
var i: integer;
begin
  Result := 0;
  for i := 1 to 9 do
    try
      try
        if i = 1 then continue;
        if i = 3 then break;
        Result += 100
      finally Result += 10 end
    finally Result += 1 end;
  try try raise EBase.create('left') except exit(Result + 5) end finally write('last ') end
end;

var i, sum: integer;
begin
  try deep(3, '') except on e: ESpecial do write(e.text, ' '); on EBase do write('wrong') end; writeln;
  writeln(leaves);
  try try deep(0, 'a') except on TFragile do write('wrong') end except on e: EBase do write('outer ') end; writeln;
  try try deep(0, 'b') except write('again '); raise end except write('caught ') end; writeln;
  try try deep(0, 'c') except raise EBase.create('new') end except on TFragile do ; else write('else ') end; writeln;
  try try deep(0, 'd') finally write('finally ') end except end; writeln;
  try TFragile.create except write('caught ') end; writeln;
  sum := 0;
  for i := 1 to 4 do try sum += i; if odd(i) then deep(1, ''); sum += 100 except sum += 1000 end;
  writeln(sum)
end.
