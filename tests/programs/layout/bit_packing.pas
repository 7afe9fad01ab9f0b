{$mode objfpc}{$R-}
type
  TColour = (Red, Green, Blue);
  THeader = bitpacked record
    Flag: Boolean; Small: -4..3; Colour: TColour; Wide: 0..4095; Letter: Char; Huge: Int64;
    Name: string[2]; Whole: Word;
    case Tag: Boolean of
      False: (Low, High: 0..15);
      True: (Both: Byte);
  end;
  TFlags = bitpacked array[1..20] of Boolean;
  TOdd = bitpacked array[-2..4] of -300..300;
  {$bitpacking on}
  TGrid = packed array[0..2, 0..4] of 0..7;
  TLong = packed array[0..2] of 0..$7FFFFFFFFFFFFFF;
  TThrees = packed array[0..2] of 0..$FFFFFF;
  {$bitpacking off}
  TBytes = packed array[0..2] of 0..7;
const
  Start: THeader = (Flag: True; Small: 3; Colour: Blue; Wide: 2748; Letter: 'x'; Huge: 2; Name: 'ab'; Whole: 258; Tag: False; Low: 1; High: 9);
  Steps: TOdd = (299, 17, 0, 1, 255, 256, 300);

procedure Dump(const X; Size: Integer);
var I: Integer;
begin
  for I := 0 to Size - 1 do Write(HexStr(PByte(@X)[I], 2));
  WriteLn;
end;

var Calls: Integer;
function Next: Integer; begin Inc(Calls); Result := Calls end;

var
  H: THeader; Flags: TFlags; Numbers: TOdd; Grid: TGrid; Long: TLong; Threes: TThrees; All: array[1..2] of THeader;
  Loose: array[0..6] of -300..300; I, J: Integer; B: Boolean;
begin
  WriteLn(SizeOf(H), ' ', SizeOf(Flags), ' ', SizeOf(Numbers), ' ', SizeOf(Grid), ' ', SizeOf(Long), ' ', SizeOf(TBytes));
  WriteLn(BitSizeOf(H.Small), ' ', BitSizeOf(H.Colour), ' ', BitSizeOf(Numbers[0]), ' ', BitSizeOf(TColour), ' ', BitSizeOf(Flags));
  Dump(Start, SizeOf(Start)); Dump(Steps, SizeOf(Steps));
  H := Start;
  with H do
  begin
    WriteLn(Flag, Small, Colour, Wide, Letter, Huge, Name, Whole, ' ', Both);
    Small := Small - 7; Wide := Wide - 1; Colour := Pred(Colour); Huge := Huge * -1000003; Flag := not Flag; Both := $5A;
    WriteLn(Flag, Small, Colour, Wide, Letter, Huge, ' ', Low, High);
  end;
  Dump(H, SizeOf(H));
  for I := 1 to 20 do Flags[I] := I mod 3 = 0;
  for B in Flags do Write(Ord(B));
  Dump(Flags, SizeOf(Flags));
  for I := -2 to 4 do Numbers[I] := -Steps[I];
  Numbers[Next] := 7; All[Next].Wide := 9;
  Unpack(Numbers, Loose, 0);
  for I in Loose do Write(I, ' ');
  WriteLn(Calls, All[2].Wide);
  for I := 0 to 2 do
  begin
    for J := 0 to 4 do Grid[I, J] := I + 2 * J;
    Long[I] := $7FFFFFFFFFFFFFF - I * $123456789ABCDEF;
    Threes[I] := $ABCDEF - I;
  end;
  Dump(Grid, SizeOf(Grid)); Dump(Threes, SizeOf(Threes));
  for I := 0 to 2 do WriteLn(Grid[I, 3], ' ', Long[I], ' ', Threes[I]);
end.
