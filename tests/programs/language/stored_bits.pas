{ The bits of the C-like booleans and of real48, and casts between things of one size. }
program StoredBits;
{$mode objfpc}

type
  TSmall = set of 0..31;
  TColour = (Red, Green, Blue);
  TColours = set of TColour;
  TBytes = array[0..3] of Byte;
  THalves = record Low, High: Word end;
  TOld = packed record Id: Word; Price: Real48 end;
  {$packset 1}
  TTiny = set of 0..7;
const
  Yes: LongBool = True;
  Raw: array[0..7] of Byte = (7, 0, $82, 0, 0, 0, 0, $20);
  MinusTenth: Real48 = ($7D, $CD, $CC, $CC, $CC, $CC);
var
  Long, Other: LongBool; Wide: WordBool; Small: ByteBool; Huge: QWordBool; Plain: Boolean; Sixteen: Boolean16;
  I: LongInt; Members: TSmall; Old: TOld; D: Double; E: Extended; S: Single;
begin
  I := 3 + ParamCount;
  Long := True; Wide := Long; Small := Wide; Huge := I > 0; Plain := Long; Sixteen := Long;
  WriteLn(Ord(Long), ' ', Ord(Wide), ' ', Ord(Small), ' ', Ord(Huge), ' ', Ord(Plain), ' ', Ord(Sixteen), ' ', LongInt(Yes));
  WriteLn(Ord(LongBool(Plain)), ' ', Ord(ByteBool(Plain)), ' ', Ord(Boolean(Small)), ' ', Byte(Long), ' ',
    Ord(ByteBool(I > 0)), ' ', Ord(ByteBool(True)), ' ', Ord(High(LongBool)), ' ', Ord(High(Boolean32)));
  WriteLn(SizeOf(QWordBool), SizeOf(Boolean8), SizeOf(Boolean16), SizeOf(Boolean32), SizeOf(Boolean64));
  Long := LongBool(I + 3); Other := LongBool(I); Wide := WordBool(256);
  WriteLn(Ord(Long xor Other), ' ', Ord(Long xor Wide), ' ', Ord(Plain xor Long), ' ', Long = Other, ' ', Long and Wide, ' ', not Wide);
  {$B+} WriteLn(Ord(Long and Other), ' ', Ord(Long or Other), ' ', Ord(Long and Wide)); {$B-}
  Other := Long; Wide := Long; Small := not Long;
  WriteLn(Ord(Other), ' ', Ord(Wide), ' ', Ord(Small), ' ', Long: 5, Huge: 5);
  WriteLn(Ord(Pred(Small)), ' ', Ord(Succ(Wide)), ' ', Ord(Pred(LongBool(False))));
  case Huge of
    True: WriteLn('true');
    False: WriteLn('false');
  end;

  Move(Raw, Old, SizeOf(Raw));
  D := Old.Price; E := MinusTenth;
  WriteLn(SizeOf(TOld), ' ', Old.Id, ' ', D: 0: 2, ' ', E: 0: 14, ' ', Old.Price[0], ' ', Real2Double(Old.Price): 0: 1);
  Old.Price[0] := 0; D := Old.Price; WriteLn(D);

  Members := [0, I, 31];
  WriteLn(LongInt(Members), ' ', Cardinal(Members + [1]), ' ', 2 in TSmall(LongInt(I * 2)), ' ', TColours(I) = [Red, Green]);
  WriteLn(TBytes(Members)[3], ' ', THalves(Members).Low, ' ', Byte(TTiny([1, 2])), ' ', 7 in TTiny(Byte(I shl 6)));
  LongInt(Members) := 6; Inc(Cardinal(Members));
  for I in Members do Write(I);
  S := 1.5; D := -2;
  WriteLn(' ', LongInt(S), ' ', Int64(D), ' ', THalves(S).High, ' ', Ord(TColour(TSmall([1]))));
end.
