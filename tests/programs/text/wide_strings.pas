{ test: no leaks }
{$mode objfpc}{$H+}{$codepage utf8}
uses cwstring, SysUtils;
type
  TName = array[0..5] of WideChar;
  TEntry = record Key: UnicodeString; Initial: WideChar; Name: TName end;
const
  Turtle = 'żółw';
  First: TEntry = (Key: 'ключ'; Initial: 'к'; Name: 'név');
  Lead: PWideChar = 'łania';
  Face = #$D83D#$DE00;

procedure Show(const S: UnicodeString);
var C: WideChar;
begin
  for C in S do Write(HexStr(Ord(C), 4), ' ');
  WriteLn(S);
end;

procedure Kind(S: AnsiString); begin Write('A') end;
procedure Kind(S: UnicodeString); begin Write('U') end;

procedure Tags(const Args: array of const);
var I: Integer;
begin
  for I := 0 to High(Args) do Write(Args[I].VType, ' ');
  WriteLn;
end;

function Reversed(S: UnicodeString): UnicodeString;
var I: Integer;
begin
  Result := '';
  for I := Length(S) downto 1 do Result := Result + S[I];
end;

var
  U, V: UnicodeString; W: WideString; S: string; Short: string[7]; C: WideChar; B: Char;
  Name: TName; P: PWideChar; E: TEntry; List: array of UnicodeString; I, Code: Integer;
  Counts: array['а'..'я'] of Byte;
begin
  WriteLn(SizeOf(C), ' ', SizeOf(E), ' ', Length(Turtle), ' ', Ord(Turtle[1]), ' ', Ord('ż'), ' ', Length(Face));
  U := Turtle; V := U; V[2] := 'o'; Show(U); Show(V); Show(Reversed(U) + Face);
  S := U; Short := U; W := S; WriteLn(Length(S), ' ', Length(Short), ' ', Length(W), ' ', W = U, ' ', S = U);
  Insert('—', U, 3); Delete(U, 1, 1); Insert(U, U, 2); Show(U);
  U := U + U + '!' + Copy(U, 2, 2); Show(U); SetLength(U, 2); Show(U);
  WriteLn(Pos('ł', V), Pos(V[4], V), Pos('x', V), Pos(Copy(V, 2, 2), V, 2), Low(V), High(V));
  WriteLn(V < 'zz', V > 'zz', V = '', V <> Turtle, V[1] = 'ż', V[2] in ['a'..'z'], V[1] in ['|']);
  WriteLn('[', V:6, '][', V[1]:3, ']');
  for C in V do
    case C of
      'a'..'z': Write('-');
      'ż', 'ł': Write(UpCase(C));
    end;
  case V of 'żółw': WriteLn(' one'); 'żołw': WriteLn(' other') end;
  C := 'б'; Inc(C); B := V[2]; WriteLn(C, Succ(C), B, Ord(High(WideChar)));
  FillChar(Counts, SizeOf(Counts), 0); Inc(Counts[C]); WriteLn(SizeOf(Counts), Counts['в']);
  Name := V; P := Name; Show(Name); Show(P + 2); Show(PWideChar(V)); Show(Lead); WriteLn(Length(P), Ord(PWideChar(UnicodeString(''))^));
  E := First; E.Key[1] := 'К'; Show(First.Key + E.Key + E.Initial + E.Name);
  SetLength(List, 2); List[1] := V; List[1] := List[1] + List[1]; Show(List[0] + List[1]);
  Kind('ab'); Kind(S); Kind(W); Kind(C); Kind(C + S); Kind(Name); WriteLn;
  Tags([U, W, C, P, S]);
  Str(42:4, U); Val(Trim(U), I, Code); WriteLn(U, I + 1, Code, StrToInt(U));
  Show(UnicodeUpperCase(Turtle) + UpperCase(V) + WideLowerCase('ΣД'));
  WriteLn(AnsiUpperCase(S), AnsiSameText(S, 'ŻÓŁW'), UnicodeSameText(V, 'ŻOŁW'), Format('%s|%s', [V, C]));
  Show(UnicodeFormat('%6s|%.2s|%d', [V, V, 7]) + UnicodeStringReplace(V, 'Ł', 'll', [rfIgnoreCase]));
  WriteLn(UnicodeStringToUCS4String(Face)[0], ' ', Length(UTF8Encode(UnicodeString(Face))));
  ReadLn(U); Read(C); ReadLn(W); Show(U); Show(C); Show(W);
end.
