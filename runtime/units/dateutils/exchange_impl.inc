const
  ModifiedJulianStart = 2400000.5;
  MacSecondsBeforeUnix = 2082844800;

function DateTimeToJulianDate(Value: TDateTime): Double; begin Result := Int(Value) - JulianEpoch + ClockOf(Value) end;
function DateTimeToModifiedJulianDate(Value: TDateTime): Double; begin Result := DateTimeToJulianDate(Value) - ModifiedJulianStart end;
function ModifiedJulianDateToDateTime(Days: Double): TDateTime; begin Result := JulianDateToDateTime(Days + ModifiedJulianStart) end;
function UnixTimeStampToMac(Seconds: Int64): Int64; begin Result := Seconds + MacSecondsBeforeUnix end;
function MacTimeStampToUnix(Seconds: Int64): Int64; begin Result := Seconds - MacSecondsBeforeUnix end;
function DateTimeToMac(Value: TDateTime): Int64; begin Result := UnixTimeStampToMac(DateTimeToUnix(Value)) end;
function MacToDateTime(Seconds: Int64): TDateTime; begin Result := UnixToDateTime(MacTimeStampToUnix(Seconds)) end;

function TryJulianDateToDateTime(Days: Double; out Value: TDateTime): Boolean;
begin
  Days := Days + JulianEpoch;
  Result := (Days >= MinDateTime) and (Days <= MaxDateTime);
  Value := Int(Days) - Ord(Frac(Days) < 0);
  Value := ComposeDateTime(Value, Days - Value);
end;

function TryModifiedJulianDateToDateTime(Days: Double; out Value: TDateTime): Boolean;
begin
  Result := TryJulianDateToDateTime(Days + ModifiedJulianStart, Value);
end;

function JulianDateToDateTime(Days: Double): TDateTime;
begin
  if not TryJulianDateToDateTime(Days, Result) then
    raise EConvertError.CreateFmt('%f Julian cannot be represented as a DateTime', [Days]);
end;

function DateTimeToDosDateTime(Value: TDateTime): LongInt;
begin
  with PartsOf(Value) do
    Result := LongInt((Year - 1980) shl 25 or Month shl 21 or Day shl 16 or Hour shl 11 or Minute shl 5 or Second div 2);
end;

function DosDateTimeToDateTime(Stamp: LongInt): TDateTime;
begin
  Result := EncodeDateTime(Stamp shr 25 and 127 + 1980, Stamp shr 21 and 15, Stamp shr 16 and 31, Stamp shr 11 and 31,
    Stamp shr 5 and 63, Stamp and 31 * 2, 0);
end;

type
  TFourFields = array['a'..'d'] of Word;

{ Reads by the first picture that fits. Its letters stand for the digits of the fields, and a blank for any sign. }
function FitsOneOf(const S: string; const Pictures: array of string; out Fields: TFourFields): Boolean;
var
  Picture: string;
  I: SizeInt;
begin
  for Picture in Pictures do
  begin
    Fields := Default(TFourFields);
    Result := Length(S) = Length(Picture);
    for I := 1 to Length(Picture) do
      if Result then
      begin
        Result := (S[I] in ['0'..'9']) = (Picture[I] <> ' ');
        if Result and (Picture[I] <> ' ') then Fields[Picture[I]] := 10 * Fields[Picture[I]] + Ord(S[I]) - Ord('0');
      end;
    if Result then Exit;
  end;
end;

{ The place of `Z` or of the offset's sign in a time, or that after its end. }
function ZoneStart(const S: string; From: SizeInt): SizeInt;
begin
  Result := From;
  while (Result <= Length(S)) and not (S[Result] in ['Z', '+', '-']) do Inc(Result);
end;

function DateLength(const S: string): SizeInt; begin Result := 8 + 2 * Ord(Copy(S, 5, 1) = '-') end;

function TryISOStrToDate(const S: string; out Value: TDateTime): Boolean;
var
  Fields: TFourFields;
begin
  Result := FitsOneOf(S, ['aaaa bb cc', 'aaaabbcc'], Fields) and TryEncodeDate(Fields['a'], Fields['b'], Fields['c'], Value);
  if not Result then Value := 0;
end;

function TryISOStrToTime(const S: string; out Value: TDateTime): Boolean;
var
  Fields: TFourFields;
begin
  Result := FitsOneOf(Copy(S, 1, ZoneStart(S, 1) - 1), ['aa bb cc', 'aa bb cc ddd', 'aa bb', 'aa', 'aabb', 'aabbcc', 'aabbcc ddd'], Fields)
    and TryEncodeTime(Fields['a'], Fields['b'], Fields['c'], Fields['d'], Value);
  if not Result then Value := 0;
end;

function TryISOStrToDateTime(const S: string; out Value: TDateTime): Boolean;
var
  Clock: TDateTime;
begin
  Result := (Length(S) > DateLength(S)) and (S[DateLength(S) + 1] in ['T', ' '])
    and TryISOStrToDate(Copy(S, 1, DateLength(S)), Value) and TryISOStrToTime(Copy(S, DateLength(S) + 2), Clock);
  if Result then Value := ComposeDateTime(Value, Clock) else Value := 0;
end;

function TryISOTZStrToTZOffset(const Zone: string; out Minutes: LongInt): Boolean;
var
  Fields: TFourFields;
begin
  Minutes := 0;
  if (Zone = '') or (Zone = 'Z') then Exit(True);
  Result := (Zone[1] in ['+', '-']) and FitsOneOf(Zone, [' aa bb', ' aabb', ' aa'], Fields);
  if Result then Minutes := (60 * Fields['a'] + Fields['b']) * (2 * Ord(Zone[1] = '-') - 1);
end;

function TryISO8601ToDate(const S: string; out Value: TDateTime; AsUniversal: Boolean): Boolean;
var
  Minutes: LongInt;
begin
  Result := TryISOStrToDateTime(S, Value) and TryISOTZStrToTZOffset(Copy(S, ZoneStart(S, DateLength(S) + 1)), Minutes);
  if not Result then Exit;
  Value := IncMinute(Value, Minutes);
  if not AsUniversal then Value := UniversalTimeToLocal(Value);
end;

function ISO8601ToDate(const S: string; AsUniversal: Boolean): TDateTime;
begin
  if not TryISO8601ToDate(S, Result, AsUniversal) then raise EConvertError.CreateFmt('Invalid date/timestamp : "%s"', [S]);
end;

function ISO8601ToDateDef(const S: string; Default: TDateTime; AsUniversal: Boolean): TDateTime;
begin
  if not TryISO8601ToDate(S, Result, AsUniversal) then Result := Default;
end;

function ISO8601ToDateDef(const S: string; AsUniversal: Boolean; Default: TDateTime): TDateTime;
begin
  Result := ISO8601ToDateDef(S, Default, AsUniversal);
end;

function DateToISO8601(Value: TDateTime; IsUniversal: Boolean): string;
const
  Signs: array[Boolean] of Char = '+-';
var
  Behind: LongInt;
begin
  Result := FormatDateTime('yyyy"-"mm"-"dd"T"hh":"nn":"ss"."zzz', Value);
  if IsUniversal then Behind := 0 else Behind := GetLocalTimeOffset;
  if Behind = 0 then Result := Result + 'Z'
  else Result := Result + Format('%s%.2d:%.2d', [Signs[Behind > 0], Abs(Behind) div 60, Abs(Behind) mod 60]);
end;
