function SetOf(const Chars: array of Char): TSysCharSet;
var
  C: Char;
begin
  Result := [];
  for C in Chars do Include(Result, C);
end;

function StringsOf(const Chars: array of Char): TStringArray;
var
  I: SizeInt;
begin
  Result := nil;
  SetLength(Result, Length(Chars));
  for I := 0 to High(Chars) do Result[I] := Chars[I];
end;

function FirstOf(const Wanted: TSysCharSet; const S: string; From: SizeInt): SizeInt;
var
  I: SizeInt;
begin
  for I := Greater(From, 1) to Length(S) do
    if S[I] in Wanted then Exit(I);
  Result := 0;
end;

function LastPos(const Part, S: string): SizeInt;
begin
  if Part = '' then Result := 0 else Result := Length(S);
  while (Result > 0) and not StandsAt(Part, S, Result, False) do Dec(Result);
end;

function Joined(const Separator: string; const Parts: array of string): string;
var
  I: SizeInt;
begin
  Result := '';
  for I := 0 to High(Parts) do
  begin
    if I > 0 then Result := Result + Separator;
    Result := Result + Parts[I];
  end;
end;

{ The length of the separator that stands at the position, or 0. }
function SeparatorAt(const S: string; Position: SizeInt; const Separators: array of string): SizeInt;
var
  I: SizeInt;
begin
  for I := 0 to High(Separators) do
    if (PChar(Separators[I])^ = S[Position]) and StandsAt(Separators[I], S, Position, False)
      then Exit(Length(Separators[I]));
  Result := 0;
end;

{ A Limit of 0 is none. }
function Pieces(const S: string; const Separators: array of string; Limit: SizeInt;
  Options: TStringSplitOptions): TStringArray;
var
  Start, Stop: SizeInt;
begin
  Result := nil;
  Start := 1;
  repeat
    Stop := Start;
    while (Stop <= Length(S)) and (SeparatorAt(S, Stop, Separators) = 0) do Inc(Stop);
    if (Stop > Start) or (Options = None) or ((Options = ExcludeLastEmpty) and (Stop <= Length(S))) then
    begin
      SetLength(Result, Length(Result) + 1);
      Result[High(Result)] := Copy(S, Start, Stop - Start);
    end;
    if Stop <= Length(S) then Start := Stop + SeparatorAt(S, Stop, Separators);
  until (Stop > Length(S)) or ((Limit > 0) and (Length(Result) = Limit));
end;

function TStringHelper.GetLength: SizeInt; begin Result := System.Length(Self) end;
function TStringHelper.GetChar(Index: SizeInt): Char; begin Result := Self[Index + 1] end;

class function TStringHelper.Compare(const A, B: string; IgnoreCase: Boolean): LongInt;
begin
  if IgnoreCase then Result := SysUtils.CompareText(A, B) else Result := CompareStr(A, B);
end;

class function TStringHelper.CompareText(const A, B: string): LongInt; begin Result := SysUtils.CompareText(A, B) end;
class function TStringHelper.Create(C: Char; Count: SizeInt): string; begin Result := StringOfChar(C, Count) end;

class function TStringHelper.Format(const Template: string; const Args: array of const): string;
begin
  Result := SysUtils.Format(Template, Args);
end;

class function TStringHelper.IsNullOrEmpty(const S: string): Boolean; begin Result := S = '' end;
class function TStringHelper.IsNullOrWhiteSpace(const S: string): Boolean; begin Result := SysUtils.Trim(S) = '' end;

class function TStringHelper.Join(const Separator: string; const Parts: array of string): string;
begin
  Result := Joined(Separator, Parts);
end;

function TStringHelper.Format(const Args: array of const): string; begin Result := SysUtils.Format(Self, Args) end;
function TStringHelper.IsEmpty: Boolean; begin Result := Self = '' end;
function TStringHelper.Equals(const Other: string): Boolean; begin Result := Self = Other end;
function TStringHelper.CompareTo(const Other: string): LongInt; begin Result := CompareStr(Self, Other) end;
function TStringHelper.Contains(const Part: string): Boolean; begin Result := Pos(Part, Self) > 0 end;

function TStringHelper.StartsWith(const Part: string; IgnoreCase: Boolean): Boolean;
begin
  Result := StandsAt(Part, Self, 1, IgnoreCase);
end;

function TStringHelper.EndsWith(const Part: string; IgnoreCase: Boolean): Boolean;
begin
  Result := StandsAt(Part, Self, Length - Part.Length + 1, IgnoreCase);
end;

function TStringHelper.CountChar(C: Char): SizeInt; begin Result := Length - Replace(C, '').Length end;

function TStringHelper.IndexOf(const Part: string; Start: SizeInt): SizeInt;
begin
  Result := Pos(Part, Self, Start + 1) - 1;
end;

function TStringHelper.IndexOfAny(const Wanted: array of Char; Start: SizeInt): SizeInt;
begin
  Result := FirstOf(SetOf(Wanted), Self, Start + 1) - 1;
end;

function TStringHelper.LastIndexOf(const Part: string): SizeInt; begin Result := LastPos(Part, Self) - 1 end;

function TStringHelper.LastDelimiter(const Delimiters: string): SizeInt;
begin
  Result := SysUtils.LastDelimiter(Delimiters, Self) - 1;
end;

function TStringHelper.Substring(Start: SizeInt; Count: SizeInt): string;
begin
  Result := System.Copy(Self, Start + 1, Count);
end;

function TStringHelper.Remove(Start: SizeInt; Count: SizeInt): string;
begin
  Result := Self;
  Delete(Result, Start + 1, Count);
end;

function TStringHelper.Insert(Start: SizeInt; const Part: string): string;
begin
  System.Insert(Part, Self, Start + 1);
  Result := Self;
end;

function TStringHelper.Replace(const Old, New: string; Flags: TReplaceFlags): string;
begin
  Result := StringReplace(Self, Old, New, Flags);
end;

function TStringHelper.PadLeft(Width: SizeInt; Filler: Char): string;
begin
  Result := StringOfChar(Filler, Width - Length) + Self;
end;

function TStringHelper.PadRight(Width: SizeInt; Filler: Char): string;
begin
  Result := Self + StringOfChar(Filler, Width - Length);
end;

function TStringHelper.QuotedString(Quote: Char): string; begin Result := AnsiQuotedStr(Self, Quote) end;
function TStringHelper.DeQuotedString(Quote: Char): string; begin Result := AnsiDequotedStr(Self, Quote) end;
function TStringHelper.Trim: string; begin Result := Strip(Self, Blanks, Blanks) end;
function TStringHelper.TrimLeft: string; begin Result := Strip(Self, Blanks, []) end;
function TStringHelper.TrimRight: string; begin Result := Strip(Self, [], Blanks) end;

function TStringHelper.Trim(const Unwanted: array of Char): string;
begin
  Result := Strip(Self, SetOf(Unwanted), SetOf(Unwanted));
end;

function TStringHelper.TrimLeft(const Unwanted: array of Char): string;
begin
  Result := Strip(Self, SetOf(Unwanted), []);
end;

function TStringHelper.TrimRight(const Unwanted: array of Char): string;
begin
  Result := Strip(Self, [], SetOf(Unwanted));
end;

function TStringHelper.Split(const Separators: array of Char; Options: TStringSplitOptions): TStringArray;
begin
  Result := Split(Separators, 0, Options);
end;

function TStringHelper.Split(const Separators: array of string; Options: TStringSplitOptions): TStringArray;
begin
  Result := Split(Separators, 0, Options);
end;

function TStringHelper.Split(const Separators: array of Char; Count: SizeInt;
  Options: TStringSplitOptions): TStringArray;
begin
  Result := Pieces(Self, StringsOf(Separators), Count, Options);
end;

function TStringHelper.Split(const Separators: array of string; Count: SizeInt;
  Options: TStringSplitOptions): TStringArray;
begin
  Result := Pieces(Self, Separators, Count, Options);
end;

function TStringHelper.LastIndexOfAny(const Wanted: array of Char): SizeInt;
begin
  Result := System.Length(Self) - 1;
  while (Result >= 0) and not (Self[Result + 1] in SetOf(Wanted)) do Dec(Result);
end;

function TStringHelper.TrimStart(const Unwanted: array of Char): string; begin Result := TrimLeft(Unwanted) end;
function TStringHelper.TrimEnd(const Unwanted: array of Char): string; begin Result := TrimRight(Unwanted) end;
function TStringHelper.ToLower: string; begin Result := System.LowerCase(Self) end;
function TStringHelper.ToUpper: string; begin Result := UpCase(Self) end;
function TStringHelper.ToLowerInvariant: string; begin Result := ToLower end;
function TStringHelper.ToUpperInvariant: string; begin Result := ToUpper end;
function TStringHelper.ToCharArray: TCharArray; begin Result := TCharArray(BytesOf(Self)) end;
function TStringHelper.ToBoolean: Boolean; begin Result := StrToBool(Self) end;
function TStringHelper.ToInteger: LongInt; begin Result := StrToInt(Self) end;
function TStringHelper.ToInt64: Int64; begin Result := StrToInt64(Self) end;
function TStringHelper.ToSingle: Single; begin Result := StrToFloat(Self) end;
function TStringHelper.ToDouble: Double; begin Result := StrToFloat(Self) end;
function TStringHelper.ToExtended: Extended; begin Result := StrToFloat(Self) end;
