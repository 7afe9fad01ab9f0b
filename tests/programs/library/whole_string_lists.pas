{ test: no leaks }
{ What works on a whole list of strings or of pointers at once. }
program WholeStringLists;
{$mode objfpc}{$H+}
uses SysUtils, Types, Classes;

type
  TSteps = class
    function IsLong(const S: string): Boolean;
    function Doubled(const S: string): string;
    function Joined(const SoFar, S: string): string;
    procedure Print(const S: string; const Index: Integer);
  end;

function TSteps.IsLong(const S: string): Boolean; begin Result := Length(S) > 3 end;
function TSteps.Doubled(const S: string): string; begin Result := S + S end;
function TSteps.Joined(const SoFar, S: string): string; begin Result := SoFar + '+' + S end;
procedure TSteps.Print(const S: string; const Index: Integer); begin Write(Index, S, ' ') end;

procedure ShowAndFree(List: TStrings); begin WriteLn(List.CommaText); List.Free end;

procedure UseStrings;
var List: TStringList; Steps: TSteps; Name, Value: string; Action: TMissingNameValueSeparatorAction;
begin
  List := TStringList.Create; Steps := TSteps.Create;
  List.AddStrings(['one', 'three', 'two', 'four', 'two']);
  ShowAndFree(List.Filter(@Steps.IsLong)); ShowAndFree(List.Map(@Steps.Doubled));
  ShowAndFree(List.Reverse); ShowAndFree(List.Slice(3));
  WriteLn(List.Reduce(@Steps.Joined, '0'));
  List.ForEach(@Steps.Print); WriteLn;
  WriteLn(TStrings(List).IndexOf('two', 3), ' ', List.LastIndexOf('two'), ' ', List.LastIndexOf('two', 3), ' ', TStrings(List).IndexOf('one', -2));
  WriteLn(List.Pop, ' ', List.Shift, ' ', List.Count);
  List.Fill('x', 1, -1); WriteLn(List.CommaText);
  List.SetStrings(['a b']); List.AddPair('k', 'v').AddText('p'#10'q'); List.AddDelimitedText('r,"s t"');
  List.AlwaysQuote := True; WriteLn(List.DelimitedText);
  List.TextLineBreakStyle := tlbsCRLF; List.TrailingLineBreak := False;
  WriteLn(Length(List.Text), ' ', List.ExtractName('left=right'), ' ', Length(List.ToStringArray(1, 2)));
  for Action in TMissingNameValueSeparatorAction do
  try
    List.MissingNameValueSeparatorAction := Action;
    List.GetNameValue(0, Name, Value);
    WriteLn(Name, '|', Value);
  except on E: Exception do WriteLn(E.ClassName) end;
  List.Clear;
  WriteLn(ExtractStrings([';'], [' '], ' a; b c;;"d;e"'#10'f', List), ' ', List.CommaText);
  List.SetStrings(['b', 'a']); List.SortStyle := sslUser; WriteLn(List.Sorted, List.CommaText);
  List.Free; Steps.Free;
end;

function Numbers(const Values: array of Byte): TList;
var Value: Byte;
begin
  Result := TList.Create;
  for Value in Values do Result.Add(Pointer(PtrUInt(Value)));
end;

procedure UsePointers;
var A, B: TList; Operation: TListAssignOp; Item: Pointer;
begin
  for Operation in TListAssignOp do
  begin
    A := Numbers([1, 2, 3, 4]); B := Numbers([6, 4, 2, 5]);
    A.Assign(B, Operation);
    for Item in A do Write(PtrUInt(Item), ' ');
    WriteLn(Operation);
    A.Free; B.Free;
  end;
end;

procedure UseHex;
var Digits: string[8]; Bytes: array[0..3] of Byte;
begin
  Digits := '12345678';
  BinToHex(#1#171#255#16, @Digits[1], 4);
  WriteLn(Digits, ' ', HexToBin('0aFfzz00', @Bytes, 4), ' ', Bytes[0], ' ', Bytes[1]);
end;

begin
  UseStrings;
  UsePointers;
  UseHex;
end.
