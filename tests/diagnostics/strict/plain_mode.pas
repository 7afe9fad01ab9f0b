{ flags: --strict --error-format short -w }
program Marks;
uses WinCrt;
type
  PNode = ^TNode;
  TNode = record value: integer end;
  TDigit = 0..9;
  TAction = procedure;
  TGaps = (one = 1, five = 5);
  TByGap = array[TGaps] of char;
var
  node: PNode; marks: integer; digit: TDigit; action: TAction; row: array[1..2] of integer; s: string;
  first, second: integer = 0;

procedure Later(n: integer); forward;
procedure Renamed(n: integer); forward;
procedure Later; begin end;
procedure Renamed(m: integer); begin end;
procedure Nothing; begin end;
procedure Clear(var b: byte; out n: integer; step: integer = 1); begin end;
procedure Greet(name: string[9]); begin end;
function Twice(twice: integer): integer; begin Result := 2 end;
operator + (a, b: string) sum: string; begin sum := a end;

procedure Outer(var n: integer);
var i: integer;
  procedure Inner; begin for i := 1 to 2 do end;
begin
  for n := 1 to 2 do
end;

begin
  node.value := 1;
  action := Nothing;
  Clear(digit, marks);
  for row[1] := 1 to 2 do;
  if 'a' in ['a', 'e', 'a'] then;
  case s of 'a'..'c':; 'b': end
end.
