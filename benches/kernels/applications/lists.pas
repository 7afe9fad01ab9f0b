{ Sorts and searches lists of strings, and keeps settings in one. Input: 60000 }
program Lists;
{$mode objfpc}{$H+}
uses SysUtils, Classes;

var
  Seed: Int64 = 1;

function Next(Limit: Integer): Integer;
begin
  Seed := Seed * 48271 mod 2147483647;
  Result := Seed mod Limit;
end;

function NextWord: string;
var
  I: Integer;
begin
  Result := '';
  for I := 0 to 2 + Next(9) do Result := Result + Chr(Ord('a') + Next(7));
end;

function ByLength(List: TStringList; A, B: Integer): Integer;
begin
  Result := Length(List[A]) - Length(List[B]);
  if Result = 0 then Result := CompareStr(List[A], List[B]);
end;

var
  Count, I, At, Found: Integer;
  Words, Unique, Settings: TStringList;
begin
  ReadLn(Count);
  Words := TStringList.Create;
  Unique := TStringList.Create;
  Settings := TStringList.Create;
  try
    for I := 1 to Count do Words.Add(NextWord);
    Words.CustomSort(@ByLength);
    WriteLn(Words[Count div 2]);
    Words.Sorted := True;
    Found := 0;
    for I := 1 to 3 * Count do
      if Words.Find(NextWord, At) then Inc(Found);
    Unique.Sorted := True;
    Unique.Duplicates := dupIgnore;
    for I := 1 to Count div 4 do Unique.Add(NextWord);
    for I := 1 to Count div 4 do Settings.Values['option' + IntToStr(Next(100))] := NextWord;
    for I := 1 to Count div 20 do Inc(Found, Settings.IndexOf(NextWord));
    Words.Sorted := False;
    Words.Text := Words.Text;
    Words.CommaText := Words.CommaText;
    WriteLn(Found, ' ', Words.Count, ' ', Unique.Count, ' ', Settings.Values['option7']);
  finally
    Words.Free;
    Unique.Free;
    Settings.Free;
  end;
end.
