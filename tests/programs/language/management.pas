{ test: flags --checks all; no leaks }
{$mode objfpc}{$H+}{$modeswitch advancedrecords}
type
  TTraced = record
    Tag: Char; Text: string;
    class operator Initialize(var R: TTraced);
    class operator Finalize(var R: TTraced);
    class operator AddRef(var R: TTraced);
    class operator Copy(constref From: TTraced; var Onto: TTraced);
  end;
  TOuter = record Before: Byte; Pair: array[1..2] of TTraced; Name: string; After: Word end;
  TBase = class Part: TTraced; end;
  THeir = class(TBase) More: TTraced; end;
class operator TTraced.Initialize(var R: TTraced); begin R.Tag := '?'; R.Text := R.Text + 't'; Write('I ') end;
class operator TTraced.Finalize(var R: TTraced); begin Write('F', R.Tag, R.Text, ' '); Flush(Output) end;
class operator TTraced.AddRef(var R: TTraced); begin Write('A', R.Tag, ' ') end;
class operator TTraced.Copy(constref From: TTraced; var Onto: TTraced); begin Write('C', From.Tag, ' '); Onto.Tag := UpCase(From.Tag) end;
function Make: TTraced; begin Result.Tag := 'm' end;
procedure Pass(ByValue: TTraced; const Lent: TTraced); begin end;
procedure Fill(out Fresh: TTraced); begin Fresh.Tag := 'o' end;
procedure Locals;
var A, B, C: TTraced;
begin A.Tag := 'a'; B := A; Pass(A, A); Fill(B); C := Make end;
procedure Nested;
var A, B: TOuter;
begin A.Before := 1; A.After := 2; A.Name := 'n'; A.Pair[2].Tag := 'p'; B := A; Write(B.Before, B.Name, B.After, ' ') end;
procedure Heap;
var Row: array of TTraced; P: ^TTraced; Item: TBase;
begin
  SetLength(Row, 2); Row[1].Tag := 'r'; SetLength(Row, 1); SetLength(Row, 2); Write('| ');
  New(P); P^.Tag := 'p'; Dispose(P); Write('| ');
  Item := THeir.Create; Item.Part.Tag := 'b'; Item.Free; Write('| ');
end;
var Global: TTraced;
begin
  WriteLn; Locals; WriteLn; Nested; WriteLn; Heap; WriteLn; Global.Tag := 'g';
end.
