{ Elements that are aligned to 16 bytes, which is more than an address can scale by. }
type
  TSample = record Value: Extended; Weight: Double end;
var
  Row: array[-8..-3] of TSample;
  Grid: array[1..3, 1..2] of TSample;
  List: array of TSample;
  Walker: ^TSample;
  I, J: LongInt;

procedure Show(const Samples: array of TSample);
var I: LongInt;
begin
  for I := 0 to High(Samples) do Write(Samples[I].Value:7:2, Samples[I].Weight:5:1);
  WriteLn;
end;

begin
  SetLength(List, 3);
  for I := -8 to -3 + ParamCount do Row[I].Value := I / 4;
  for I := 1 to 3 + ParamCount do
  begin
    for J := 1 to 2 + ParamCount do Grid[I, J].Value := 10 * I + J;
    List[I - 1] := Grid[I, 2];
    List[I - 1].Weight := I;
  end;
  Show(Row);
  Show(Grid[2 + ParamCount]);
  Show(List);
  Walker := @List[0];
  WriteLn(Walker[2 + ParamCount].Value:0:2);
end.
