{ Variables seen through other types, and calls whose target depends on more than their text. }
program SeenOtherwise;
{$mode objfpc}{$H+}
uses Math, StrUtils;
type
    TBytes = array of Byte;
  TLetters = array of Char;
  TBase = class
    constructor Create(Size: Integer = 0); overload; virtual;
  end;
  TChild = class(TBase)
    constructor Create(Size: Integer); overload; override;
  end;

procedure Fail; begin WriteLn('a routine') end;

constructor TBase.Create(Size: Integer); begin Fail end;
constructor TChild.Create(Size: Integer); begin WriteLn('child ', Size) end;

procedure Shout(var Letters: array of Char);
var I: Integer;
begin
  for I := 0 to High(Letters) do Letters[I] := UpCase(Letters[I])
end;

function Third(var Start): LongInt;
var Numbers: array[0..High(LongInt) div 4 - 1] of LongInt absolute Start;
begin
  Result := Numbers[2]
end;

function Letters: TLetters; begin Result := ['a', 'b'] end;

var
  Pair: record Low, High: Word end;
  Row: array[0..2] of LongInt = (4, 5, 6);
  First, Second: TBytes;
    Address: Pointer;
  Buffer: array[0..7] of Char = 'abc';
  Text, Kept: string;
begin
  Cardinal((@Pair.Low)^) := $00020001;
  WriteLn(Pair.Low, ' ', Pair.High, ' ', Third(Row));
  SetLength(First, 3);
  Address := Pointer(First);
  Second := Address;
  WriteLn(Length(Second));
  Text := 'pascal';
  Kept := Text;
  Shout(Text[2..4]);
  WriteLn(Text, ' ', Kept);
    Shout(Letters);
    TChild.Create.Free;
  WriteLn(TBase.Create = nil);
  Fail;
  WriteLn(PChar('abc') = Buffer, ' ', Buffer = PChar(@Buffer));
  Val(#0, Row[0], Row[1]);
  WriteLn(Row[1]);
  WriteLn(IfThen(Length(Text) > 2, 'long', 'short'), ' ', IfThen(Length(Text) > 2, 1, 2));
  WriteLn({$I %DATEYEAR%} > 2000, ' ', Length({$I %DATE%}), ' ', {$I %PATH%} <> '')
end.
