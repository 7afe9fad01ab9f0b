{ Resource strings change when they are translated. `is` and `><` bind as tightly as `*`. }
program Translation;
{$mode objfpc}{$H+}
resourcestring
  Greeting = 'hello';
  Parting = 'a rather long goodbye';
type
  TLetters = set of 'a'..'c';

function Shout(Name, Value: AnsiString; Code: LongInt; Arg: Pointer): AnsiString;
begin
  WriteLn(Name, ' ', Code);
  if Value = 'hello' then Result := UpCase(Value) else Result := ''
end;

var
  Letter: Char;
  Nothing: TObject = nil;
begin
  SetUnitResourceStrings('Translation', @Shout, nil);
  WriteLn(Greeting, ', ', Parting);
  ResetResourceTables;
  WriteLn(Greeting);
  for Letter in TLetters do Write(Letter);
  for Letter in ['a'] + ['a'] >< ['a', 'b'] do Write(Letter);
  WriteLn(Nothing is TObject or Nothing is TInterfacedObject)
end.
