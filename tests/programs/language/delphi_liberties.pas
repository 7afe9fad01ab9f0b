{ In Delphi mode a procedural value is called wherever its result is wanted. }
{$mode delphi}
type
  TPair = record A, B: Integer end;
  TMaker = function: TPair;
  TGetter = function: Integer of object;
  TSource = class function Get: Integer; end;
var Shared: Integer;

function Make: TPair; begin Result.A := 1; Result.B := 2 end;
function Place: PInteger; begin Result := @Shared end;
function TSource.Get: Integer; begin Result := 3 end;
procedure Count(const Getters: array of TGetter); begin WriteLn(Assigned(Getters[0]), Getters[1]()) end;

var
  Maker: TMaker;
  Finder: function: PInteger;
  Getter: TGetter;
  Source: TSource;
  Nothing: Pointer;
begin
  Maker := Make; Finder := Place; Source := TSource.Create; Getter := Source.Get;
  Finder^ := Maker.B;
  with Maker do WriteLn(A, Shared);
  Count([nil, Source.Get]);
  Nothing := 0;
  WriteLn(TMethod(Getter).Data = Pointer(Source), Nothing = nil);
  Source.Free
end.
