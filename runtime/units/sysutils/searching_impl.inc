{ The methods on strings that search within limits or outside quotes, and those of the type itself. }

{ The index of the first of the wanted strings from Start on, or -1. }
function FindOutside(const S: string; const Wanted: array of string; Open, Close: Char; Start: SizeInt; out Match: SizeInt): SizeInt;
var
  Depth: SizeInt;
begin
  Depth := 0;
  for Result := Greater(Start, 0) to Length(S) - 1 do
  begin
    if (Depth > 0) and (S[Result + 1] = Close) then Dec(Depth) else if (Open <> #0) and (S[Result + 1] = Open) then Inc(Depth);
    if Depth = 0 then
      for Match := 0 to High(Wanted) do
        if (Wanted[Match] <> '') and StandsAt(Wanted[Match], S, Result + 1, False) then Exit;
  end;
  Result := -1;
  Match := -1;
end;

function UnquotedPieces(const S: string; const Separators: array of string; Open, Close: Char; Limit: SizeInt;
  Options: TStringSplitOptions): TStringArray;
var
  Start, Stop, Match: SizeInt;
begin
  Start := 0;
  repeat
    Stop := FindOutside(S, Separators, Open, Close, Start, Match);
    if Match < 0 then Stop := Length(S);
    if (Stop > Start) or (Options = None) or (Options = ExcludeLastEmpty) and (Match >= 0) then Insert(S.Substring(Start, Stop - Start), Result, Length(Result));
    if Match >= 0 then Start := Stop + Length(Separators[Match]);
  until (Match < 0) or (Limit > 0) and (Length(Result) = Limit);
end;

function ArgumentText(const Arg: TVarRec): string;
begin
  case Arg.VType of
    vtBoolean: Result := BoolToStr(Arg.VBoolean, True);
    vtExtended: Result := FloatToStr(Arg.VExtended^);
    vtCurrency: Result := CurrToStr(Arg.VCurrency^);
    vtPointer, vtInterface: Result := HexStr(Arg.VPointer);
    vtObject: Result := Arg.VObject.ClassName;
    vtClass: Result := Arg.VClass.ClassName;
  else
    if not TryFormatInteger(Arg, 'D', 0, Result) then TryFormatString(Arg, -1, Result);
  end;
end;

class function TStringHelper.Compare(const A, B: string; Options: TCompareOptions): LongInt; begin Result := Compare(A, B, coIgnoreCase in Options) end;
class function TStringHelper.Compare(const A: string; InA: SizeInt; const B: string; InB, Count: SizeInt; IgnoreCase: Boolean): LongInt; begin Result := Compare(A.Substring(InA, Count), B.Substring(InB, Count), IgnoreCase) end;
class function TStringHelper.Compare(const A: string; InA: SizeInt; const B: string; InB, Count: SizeInt; Options: TCompareOptions): LongInt; begin Result := Compare(A, InA, B, InB, Count, coIgnoreCase in Options) end;
class function TStringHelper.CompareOrdinal(const A, B: string): LongInt; begin Result := CompareStr(A, B) end;
class function TStringHelper.CompareOrdinal(const A: string; InA: SizeInt; const B: string; InB, Count: SizeInt): LongInt; begin Result := Compare(A, InA, B, InB, Count) end;
class function TStringHelper.Copy(const S: string): string; begin Result := S; UniqueString(Result) end;
class function TStringHelper.Create(const Characters: array of Char): string; begin SetString(Result, @Characters, System.Length(Characters)) end;
class function TStringHelper.Create(const Characters: array of Char; Start, Count: SizeInt): string; begin Result := Create(Characters).Substring(Start, Count) end;
class function TStringHelper.EndsText(const Part, S: string): Boolean; begin Result := (Part <> '') and S.EndsWith(Part, True) end;
class function TStringHelper.Equals(const A, B: string): Boolean; begin Result := A = B end;

class function TStringHelper.Join(const Separator: string; const Parts: array of string; Start, Count: SizeInt): string;
begin
  if (Start < 0) or (Count < 0) or (Start > High(Parts)) then raise ERangeError.Create('Range check error');
  Result := Joined(Separator, Parts[Start..Lesser(Start + Count - 1, High(Parts))]);
end;

class function TStringHelper.Join(const Separator: string; const Parts: array of const): string;
var
  I: SizeInt;
begin
  for I := 0 to High(Parts) do Result := Result + BoolToStr(I > 0, Separator, '') + ArgumentText(Parts[I]);
end;

class function TStringHelper.LowerCase(const S: string): string; begin Result := S.ToLower end;
class function TStringHelper.UpperCase(const S: string): string; begin Result := S.ToUpper end;
class function TStringHelper.Parse(const Value: Boolean): string; begin Result := BoolToStr(Value) end;
class function TStringHelper.Parse(const Value: Extended): string; begin Result := FloatToStr(Value) end;
class function TStringHelper.Parse(const Value: Int64): string; begin Result := IntToStr(Value) end;
class function TStringHelper.ToBoolean(const S: string): Boolean; begin Result := S.ToBoolean() end;
class function TStringHelper.ToInteger(const S: string): LongInt; begin Result := S.ToInteger() end;
class function TStringHelper.ToInt64(const S: string): Int64; begin Result := S.ToInt64() end;
class function TStringHelper.ToSingle(const S: string): Single; begin Result := S.ToSingle() end;
class function TStringHelper.ToDouble(const S: string): Double; begin Result := S.ToDouble() end;
class function TStringHelper.ToExtended(const S: string): Extended; begin Result := S.ToExtended() end;
procedure TStringHelper.CopyTo(Start: SizeInt; var Dest: array of Char; At, Count: SizeInt); begin Move(PChar(Self)[Start], Dest[At], Count) end;

function TStringHelper.GetHashCode: LongInt;
var
  C: Char;
begin
  Result := 0;
  for C in Self do Result := 31 * Result xor Ord(C);
end;

function TStringHelper.IsDelimiter(const Delimiters: string; Index: SizeInt): Boolean; begin Result := SysUtils.IsDelimiter(Delimiters, Self, Index + 1) end;
function TStringHelper.ToCharArray(Start, Count: SizeInt): TCharArray; begin Result := Substring(Start, Count).ToCharArray end;
function TStringHelper.IndexOf(const Part: string; Start, Count: SizeInt): SizeInt; begin Result := Substring(0, Start + Count).IndexOf(Part, Start) end;
function TStringHelper.IndexOfAny(const Wanted: array of Char; Start, Count: SizeInt): SizeInt; begin Result := Substring(0, Start + Count).IndexOfAny(Wanted, Start) end;
function TStringHelper.IndexOfAny(const Wanted: array of string; Start, Count: SizeInt; out Match: SizeInt): SizeInt; begin Result := FindOutside(Substring(0, Start + Count), Wanted, #0, #0, Start, Match) end;

function TStringHelper.IndexOfAny(const Wanted: array of string; Start: SizeInt; Count: SizeInt): SizeInt;
var
  Match: SizeInt;
begin
  Result := IndexOfAny(Wanted, Start, Count, Match);
end;

function TStringHelper.IndexOfAnyUnquoted(const Wanted: array of string; Open, Close: Char; Start: SizeInt; out Match: SizeInt): SizeInt; begin Result := FindOutside(Self, Wanted, Open, Close, Start, Match) end;

function TStringHelper.IndexOfAnyUnquoted(const Wanted: array of Char; Open, Close: Char; Start: SizeInt; Count: SizeInt): SizeInt;
var
  Match: SizeInt;
begin
  Result := FindOutside(Substring(0, Start + Count), StringsOf(Wanted), Open, Close, Start, Match);
end;

function TStringHelper.IndexOfUnQuoted(const Part: string; Open, Close: Char; Start: SizeInt): SizeInt;
var
  Match: SizeInt;
begin
  Result := FindOutside(Self, [Part], Open, Close, Start, Match);
end;

function TStringHelper.LastIndexOf(const Part: string; Last: SizeInt; Count: SizeInt): SizeInt;
begin
  Result := Substring(0, Last + 1).LastIndexOf(Part);
  if Result <= Last - Count then Result := -1;
end;

function TStringHelper.LastIndexOfAny(const Wanted: array of Char; Last: SizeInt; Count: SizeInt): SizeInt;
begin
  Result := Substring(0, Last + 1).LastIndexOfAny(Wanted);
  if Result <= Last - Count then Result := -1;
end;

function TStringHelper.Split(const Separators: array of Char; Quote: Char): TStringArray; begin Result := Split(Separators, Quote, Quote) end;
function TStringHelper.Split(const Separators: array of Char; Open, Close: Char; Options: TStringSplitOptions): TStringArray; begin Result := Split(Separators, Open, Close, 0, Options) end;

function TStringHelper.Split(const Separators: array of Char; Open, Close: Char; Count: SizeInt; Options: TStringSplitOptions): TStringArray;
begin
  Result := UnquotedPieces(Self, StringsOf(Separators), Open, Close, Count, Options);
end;

function TStringHelper.Split(const Separators: array of string; Quote: Char): TStringArray; begin Result := Split(Separators, Quote, Quote) end;
function TStringHelper.Split(const Separators: array of string; Open, Close: Char; Options: TStringSplitOptions): TStringArray; begin Result := Split(Separators, Open, Close, 0, Options) end;

function TStringHelper.Split(const Separators: array of string; Open, Close: Char; Count: SizeInt; Options: TStringSplitOptions): TStringArray;
begin
  Result := UnquotedPieces(Self, Separators, Open, Close, Count, Options);
end;
