{ Reading a date and a time by a picture of FormatDateTime. In a picture, `?` takes any character and a tab any blanks. }

type
  TDateScanner = object
    Text: string;
    Next: SizeInt;
    Settings: ^TFormatSettings;
    Parts: TSystemTime;
    procedure Refuse(const Wanted: string);
    function Takes(const Word: string): Boolean;
    procedure Expect(const Word: string);
    function Number(MostDigits: SizeInt): Word;
    function NameAmong(const Names: array of string): Word;
    function ShortYear(MostDigits: SizeInt): Word;
    procedure HalfOfDay(const Morning, Afternoon: string);
    procedure Field(Letter: Char; Count: SizeInt; Depth: LongInt);
    procedure Follow(const Picture: string; Depth: LongInt);
  end;

procedure TDateScanner.Refuse(const Wanted: string);
begin
  raise EConvertError.CreateFmt('"%s" has no %s at position %d', [Text, Wanted, Next]);
end;

function TDateScanner.Takes(const Word: string): Boolean;
begin
  Result := SameText(Copy(Text, Next, Length(Word)), Word);
  if Result then Inc(Next, Length(Word));
end;

procedure TDateScanner.Expect(const Word: string); begin if not Takes(Word) then Refuse('"' + Word + '"') end;

function TDateScanner.Number(MostDigits: SizeInt): Word;
var
  Start: SizeInt;
begin
  Start := Next;
  while IsDelimiter('0123456789', Text, Next) and (Next - Start < MostDigits) do Inc(Next);
  if Next = Start then Refuse('number');
  Result := StrToInt(Copy(Text, Start, Next - Start));
end;

{ Counts from 1. }
function TDateScanner.NameAmong(const Names: array of string): Word;
begin
  for Result := 1 to Length(Names) do
    if Takes(Names[Result - 1]) then Exit;
  Refuse('name');
end;

{ A year of two digits lies in the hundred years that start TwoDigitYearCenturyWindow years ago. }
function TDateScanner.ShortYear(MostDigits: SizeInt): Word;
var
  Start, Earliest: SizeInt;
begin
  Start := Next;
  Result := Number(MostDigits);
  if Next - Start > 2 then Exit;
  Earliest := YearOf(Now) - Settings^.TwoDigitYearCenturyWindow;
  Inc(Result, Earliest div 100 * 100);
  if (Settings^.TwoDigitYearCenturyWindow > 0) and (Result < Earliest) then Inc(Result, 100);
end;

procedure TDateScanner.HalfOfDay(const Morning, Afternoon: string);
begin
  Parts.Hour := Parts.Hour mod 12 + 12 * (NameAmong([Morning, Afternoon]) - 1);
end;

procedure TDateScanner.Field(Letter: Char; Count: SizeInt; Depth: LongInt);
begin
  with Settings^ do
    case Letter of
      'Y': if Count > 2 then Parts.Year := Number(4) else Parts.Year := ShortYear(4);
      'M':
        case Count of
          1, 2: Parts.Month := Number(2);
          3: Parts.Month := NameAmong(ShortMonthNames);
        else
          Parts.Month := NameAmong(LongMonthNames);
        end;
      'D':
        case Count of
          1, 2: Parts.Day := Number(2);
          3: NameAmong(ShortDayNames);
          4: NameAmong(LongDayNames);
          5: Follow(ShortDateFormat, Depth + 1);
        else
          Follow(LongDateFormat, Depth + 1);
        end;
      'H': Parts.Hour := Number(2);
      'N': Parts.Minute := Number(2);
      'S': Parts.Second := Number(2);
      'Z': Parts.Millisecond := Number(3);
      'T': if Count = 1 then Follow(ShortTimeFormat, Depth + 1) else Follow(LongTimeFormat, Depth + 1);
      'C':
        begin
          Follow(ShortDateFormat, Depth + 1);
          if Takes(' ') then Follow(LongTimeFormat, Depth + 1);
        end;
    end;
end;

procedure TDateScanner.Follow(const Picture: string; Depth: LongInt);
var
  Letters: string;
  I, Count: SizeInt;
  FollowsHour: Boolean;

  function Spells(const Word: string): Boolean;
  begin
    Result := Copy(Letters, I, Length(Word)) = Word;
    if Result then Count := Length(Word);
  end;

begin
  if Depth > 2 then raise EConvertError.Create('The format of dates or times refers to itself');
  Letters := UpperCase(Picture);
  FollowsHour := False;
  I := 1;
  while I <= Length(Letters) do
  begin
    Count := 1;
    case Letters[I] of
      'Y', 'M', 'D', 'H', 'N', 'S', 'Z', 'T', 'C':
        begin
          while Copy(Letters, I + Count, 1) = Letters[I] do Inc(Count);
          { `yymmdd` has no separators to end its year. }
          if (Letters[I] = 'Y') and (Count <= 2) and IsDelimiter('MD', Letters, I + Count) then Parts.Year := ShortYear(2)
          else if FollowsHour and (Letters[I] = 'M') then Field('N', Count, Depth)
          else Field(Letters[I], Count, Depth);
          FollowsHour := Letters[I] = 'H';
        end;
      'A':
        if Spells('AMPM') then HalfOfDay(Settings^.TimeAMString, Settings^.TimePMString)
        else if Spells('AM/PM') then HalfOfDay('AM', 'PM')
        else if Spells('A/P') then HalfOfDay('A', 'P')
        else Expect('A');
      '"', '''':
        begin
          while (I + Count <= Length(Letters)) and (Letters[I + Count] <> Letters[I]) do Inc(Count);
          Expect(Copy(Picture, I + 1, Count - 1));
          Inc(Count);
        end;
      '/': Expect(Settings^.DateSeparator);
      ':': Expect(Settings^.TimeSeparator);
      '?': if Next <= Length(Text) then Inc(Next) else Refuse('character');
      #9: while IsDelimiter(' '#9#13#10, Text, Next) do Inc(Next);
    else
      Expect(Picture[I]);
    end;
    Inc(I, Count);
  end;
end;

function ScanDateTime(const Picture, S: string; const Settings: TFormatSettings; Start: LongInt): TDateTime;
var
  Scanner: TDateScanner;
begin
  Scanner.Text := S;
  Scanner.Next := Start;
  Scanner.Settings := @Settings;
  Scanner.Parts := Default(TSystemTime);
  Scanner.Follow(Picture, 0);
  with Scanner.Parts do
    if (Year = 0) or (Month = 0) or (Day = 0) then Result := EncodeTime(Hour, Minute, Second, Millisecond)
    else Result := SystemTimeToDateTime(Scanner.Parts);
end;

function ScanDateTime(const Picture, S: string; Start: LongInt): TDateTime;
begin
  Result := ScanDateTime(Picture, S, DefaultFormatSettings, Start);
end;
