{ StrUtils: strings that sound alike, natural order, searches and command lines. }
program StringMatching;
{$mode objfpc}{$H+}
uses CWString, SysUtils, StrUtils;

const
  Names: array[0..7] of string = ('Ashcraft', 'Tymczak', 'Pfister', 'a', 'lloyd 12x', 'Honeyman', 'Robert', 'Jackson');
  Files: array[0..7] of string = ('a1', 'a01', 'A9', 'a10', 'a1.5', 'a1.25', 'b', '7');
  Line = 'the cat, The catalogue and the end';

procedure Search(Start, Size: Integer; const Wanted: string; Options: TStringSearchOptions);
var Buffer, Found: PChar;
begin
  Buffer := Line;
  Found := SearchBuf(Buffer, Length(Line), Start, Size, Wanted, Options);
  if Found = nil then Write('none ') else Write(Found - Buffer, ' ');
end;

var
  Name, Other: string;
  Place: SizeInt;
begin
  for Name in Names do
    WriteLn(Soundex(Name), ' ', Soundex(Name, 6), ' ', SoundexInt(Name), ' ', SoundexInt(Name, 1), ' ', SoundexWord(Name), ' ',
      DecodeSoundexInt(SoundexInt(Name, 6)), ' ', DecodeSoundexWord(SoundexWord(Name)), ' ', ResemblesText(Name, 'Rupert'));
  for Name in Files do
  begin
    for Other in Files do Write(NaturalCompareText(Name, Other):3);
    WriteLn;
  end;
  for Place := 0 to Length(Line) do Search(Place, 0, 'the', []);
  WriteLn;
  Search(0, 1, 'the', [soDown]); Search(0, 1, 'the', [soDown, soMatchCase]); Search(5, 0, 'cat', [soDown, soWholeWord]);
  WriteLn(FindPart('c?ta', Line));
  for Name in SplitCommandLine('a "b c" ''d e''f x"y z" ""  q') do Write('[', Name, ']');
  WriteLn;
  WriteLn(XorEncode('key', 'hello'), ' ', XorDecode('key', XorEncode('key', 'hello')), ' ', Hex2Dec64('1FFFFFFFF'));
end.
