{ test: no leaks }
{$mode objfpc}{$H+}
uses SysUtils, Classes;

function ByLength(List: TStringList; A, B: Integer): Integer;
begin
  Result := Length(List[A]) - Length(List[B]);
end;

var List, Copy: TStringList; S: string; Index: Integer;
begin
  List := TStringList.Create;
  List.CommaText := 'pear, "big fig",Apple,,"say ""hi""" kiwi,';
  for S in List do Write('[', S, ']');
  WriteLn; WriteLn(List.CommaText);
  List.Delete(3); List.Insert(0, 'cherry'); List.Exchange(1, 2); List.Move(0, 3);
  WriteLn(List.CommaText, ' ', List.IndexOf('APPLE'));
  List.CustomSort(@ByLength); WriteLn(List.CommaText);
  List.Sorted := True; List.Add('banana'); List.Add('Banana');
  WriteLn(List.CommaText, ' ', List.Find('c', Index), Index);
  try List.Insert(0, 'x') except on E: EStringListError do WriteLn(E.Message) end;
  try S := List[99] except on E: EStringListError do WriteLn(E.Message) end;
  List.SaveToFile('list.txt');
  Copy := TStringList.Create;
  Copy.LoadFromFile('list.txt'); WriteLn(Copy.Equals(List));
  try Copy.LoadFromFile('missing') except on E: EFOpenError do WriteLn(E.Message) end;
  Copy.Text := 'a=1'#13#10'b=2'#13'plain'#10;
  Copy.Values['c'] := '3'; Copy.Values['A'] := '0';
  WriteLn(Copy.Count, Copy.Values['b'], Copy.Names[1], Copy.ValueFromIndex[3], Copy.IndexOfName('z'), '[', Copy.Names[2], ']');
  Write(Copy.Text);
  Copy.Delimiter := ';'; Copy.StrictDelimiter := True; Copy.DelimitedText := 'a b; c;;d';
  WriteLn(Copy.Count, ' ', Copy.DelimitedText);
  Copy.OwnsObjects := True; Copy.AddObject('owned', TObject.Create); WriteLn(Copy.Objects[4].ClassName);
  Copy.Free; List.Free;
end.
