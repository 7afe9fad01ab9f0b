{ flags: --error-format short -M objfpc }
type
  TRow = array[1..5] of integer;
  PNode = ^TNode;
  TNode = record value: integer; next: PNode end;
  TColour = (red, green, blue);
var row: TRow; list: PNode; count, size: integer; s: string;

procedure Exchange(var a, b: integer); var t: integer; begin t := a; a := b; b := t end;

{ Each of these loses a change. }
procedure Sort(a: TRow); var i, j: integer;
begin for i := 1 to 4 do for j := i + 1 to 5 do if a[i] > a[j] then Exchange(a[i], a[j]) end;
procedure Push(head: PNode); var n: PNode; begin new(n); n^.next := head; head := n end;
procedure Tally(total: integer); var i: integer; begin for i := 1 to 3 do begin writeln(i); inc(total) end end;
procedure Load(n: integer); var i: integer; begin readln(n); for i := 1 to n do read(row[i]) end;

{ These only work on their copies. }
procedure Show(l: PNode); begin while l <> nil do begin writeln(l^.value); l := l^.next end end;
function Digits(n: integer): integer; begin Result := 0; repeat inc(Result); n := n div 10 until n = 0 end;

{ Each of these can end without a result. }
function Find(x: integer): integer; var i: integer; begin for i := 1 to 5 do if row[i] = x then Find := i end;
function Title(c: TColour): string; begin case c of red: Title := 'red'; green: Title := 'green' end end;
function Larger(a, b: integer): integer; begin if a > b then Larger := a; if b > a then Larger := b end;
function Half(n: integer): integer; begin if odd(n) then exit; Half := n div 2 end;
function Sum: integer; var i: integer; begin for i := 1 to 5 do Result := Result + row[i] end;

{ These cannot. }
function Sign(x: real): integer; begin if x > 0 then Sign := 1 else if x < 0 then Sign := -1 else if x = 0 then Sign := 0 end;
function Least(a, b: integer): integer; begin if a <= b then Least := a; if b < a then Least := b end;
function Code(c: TColour): integer; begin case c of red, green: Code := 1; blue: Code := 2 end end;
function Root(x: real): real; begin if x >= 0 then exit(sqrt(x)) else halt(1) end;
function Ask: integer; var n: integer; begin while true do begin readln(n); if n > 0 then exit(n) end end;
function Seek(x: integer): integer; var i: integer; found: boolean;
begin
  found := false;
  for i := 1 to 5 do if row[i] = x then begin Seek := i; found := true end;
  if not found then Seek := 0
end;

begin
  readln(count, s);
  list := nil;
  Sort(row); Push(list); Tally(count); Load(size); Show(list);
  writeln(Digits(count), size);
  Digits(count);
  LowerCase(s);
  Ask
end.
