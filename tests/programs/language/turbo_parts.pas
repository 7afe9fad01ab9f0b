{ Turbo Pascal's casts as targets, constants that are objects, and open strings. }
{$mode tp}{$P+}
type
  TShape = object Sides: Integer; constructor Init; function Kind: string; virtual; end;
const Square: TShape = (Sides: 4);
var
  Whole: LongInt;
  Small: string[4];

constructor TShape.Init; begin end;
function TShape.Kind: string; begin Kind := 'shape' end;
procedure Measure(var S: string); begin WriteLn(High(S)) end;

begin
  Whole := -1;
  Byte(Whole) := 5;
  WriteLn(Whole, Square.Kind);
  Measure(Small)
end.
