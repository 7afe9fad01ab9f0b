{ Fields, elements and characters that are reached in more than one way. }
{$mode objfpc}{$H+}
type
  TRow = array of LongInt;
  TBytes = array of Byte;
  TBox = class
    A, B, C: Int64;
    Row: TRow;
    Text: string;
    procedure Fill(var Other: Int64);
  end;
  TTwin = class First: Int64; Halves: array[0..3] of LongInt; end;
  TImage = record Table: Pointer; A, B: Int64 end;

procedure TBox.Fill(var Other: Int64);
var I: LongInt;
begin
  for I := 0 to High(Row) do begin Inc(A); Row[I] := Other; Inc(Other, B) end;
end;

procedure Bump(Box: TBox); begin Inc(Box.B) end;
procedure ClearOn(var First: Int64); begin PInt64(@First)[1] := 0 end;
function Both(X: TBox; Y: TTwin): Int64; begin X.B := 1; Y.Halves[1] := 1; Y.Halves[X.A] := 5; Result := X.B end;
function Shared(const S: string; Bytes: TBytes): string; begin Result := S[1]; Bytes[0] := 66; Result := Result + S[1] end;

var
  Box: TBox; Image: TImage; Grid: array of TRow; I, J: LongInt; Small: array[0..11] of Byte;
begin
  Box := TBox.Create;
  SetLength(Box.Row, 5);
  Box.B := 10;
  Box.Fill(Box.A);
  WriteLn(Box.A, ' ', Box.Row[4]);
  Box.C := 7; ClearOn(Box.B); Write(Box.C, ' ');
  Box.C := 7; FillChar(Box.A, 3 * SizeOf(Int64), 0); WriteLn(Box.C, ' ', Both(Box, TTwin(Pointer(Box))));
  Image.B := 1; Bump(TBox(@Image)); WriteLn(Image.B);
  Box.Text := StringOfChar('A', 3); WriteLn(Shared(Box.Text, TBytes(Pointer(Box.Text))));
  SetLength(Grid, 3, 3);
  for I := 0 to 2 do
    for J := 0 to 2 do
    begin
      Grid[I][J] := Grid[I][J] + 10 * I + J;
      if J = 1 then Grid[I] := Grid[0];
    end;
  WriteLn(Grid[0][2], ' ', Grid[1][2], ' ', Grid[2][1]);
  for I := 0 to 11 do Small[I] := I;
  Move(Small[0], Small[1], 11); Move(Small[3], Small[2], 7);
  for I := 0 to 11 do Write(Small[I], ' ');
  WriteLn;
end.
