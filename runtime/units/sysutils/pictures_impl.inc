{ FormatFloat. A picture has up to three sections: for positive values, for negative ones, and for zero. }

type
  TPicture = record
    { The section, up to the character before Stop. }
    Start, Stop: PChar;
    WholePlaces, NeededWhole, Decimals, NeededDecimals: SizeInt;
    IsGrouped, HasExponent: Boolean;
  end;

function RealDigits(constref Value: Extended; Count: Int64; AreDecimals: Boolean; var Digits: OpenString): Int64;
  external name 'rt_real_digits'; writes;

{ Whether C is a quotation mark or within some. Quote is the mark that is open, or #0. }
function IsQuoted(C: Char; var Quote: Char): Boolean; inline;
begin
  Result := (Quote <> #0) or (C = '"') or (C = '''');
  if C = Quote then Quote := #0 else if Result and (Quote = #0) then Quote := C;
end;

function StartsExponent(Next: PChar): Boolean; inline;
begin
  Result := (Next^ in ['E', 'e']) and (Next[1] in ['+', '-']);
end;

{ Sections are numbered from 0. False if there are not so many. }
function ReadSection(const Pictures: string; Wanted: SizeInt; out Picture: TPicture): Boolean;
var
  Next: PChar;
  Quote: Char;
  IsAfterPoint: Boolean;
begin
  Picture := Default(TPicture);
  Next := PChar(Pictures);
  Picture.Start := Next;
  Quote := #0;
  IsAfterPoint := False;
  with Picture do
    while Next^ <> #0 do
    begin
      if IsQuoted(Next^, Quote) then
      else if Next^ = ';' then
      begin
        if Wanted = 0 then Break;
        Dec(Wanted);
        Start := Next + 1;
      end
      else if Wanted > 0 then
      else if Next^ = '.' then IsAfterPoint := True
      else if Next^ = ',' then IsGrouped := True
      else if StartsExponent(Next) then
      begin
        HasExponent := True;
        repeat Inc(Next) until Next[1] <> '0';
      end
      else if (Next^ in ['0', '#']) and IsAfterPoint then
      begin
        Inc(Decimals);
        if Next^ = '0' then NeededDecimals := Decimals;
      end
      else if Next^ in ['0', '#'] then
      begin
        Inc(WholePlaces);
        if (Next^ = '0') or (NeededWhole > 0) then Inc(NeededWhole);
      end;
      Inc(Next);
    end;
  Picture.Stop := Next;
  Result := Wanted = 0;
end;

{ Fills the places with the number 0.Digits times ten to the power Point, and gives the end of the text.
  The first place also takes the digits that have none. }
function FillPicture(const Picture: TPicture; const Digits: ShortString; Point, Exponent: SizeInt; Text: PChar;
  const Settings: TFormatSettings): PChar;
var
  Next: PChar;
  Quote, Before: Char;
  Place, Power, Index, Zeros: SizeInt;
  ExponentDigits: string[7];

  procedure Add(C: Char); inline;
  begin
    Text^ := C;
    Inc(Text);
  end;

begin
  Next := Picture.Start;
  Quote := #0;
  Place := Picture.WholePlaces;
  Power := Greater(Place, Point);
  while Next < Picture.Stop do
  begin
    Before := Quote;
    if IsQuoted(Next^, Quote) then
    begin
      if Quote = Before then Add(Next^);
    end
    else if Next^ in ['0', '#'] then
    begin
      Dec(Place);
      while Power > Place do
      begin
        Dec(Power);
        Index := Point - Power;
        if (Power >= 0) and (Index < 1) and (Power >= Picture.NeededWhole) then Continue;
        if (Power < 0) and (Index > Length(Digits)) and (-Power > Picture.NeededDecimals) then Continue;
        if Power = -1 then Add(Settings.DecimalSeparator);
        if (Index >= 1) and (Index <= Length(Digits)) then Add(Digits[Index]) else Add('0');
        if Picture.IsGrouped and (Power > 0) and (Power mod 3 = 0) and (Settings.ThousandSeparator <> #0) then
          Add(Settings.ThousandSeparator);
      end;
    end
    else if StartsExponent(Next) then
    begin
      Add(Next^);
      Inc(Next);
      if Exponent < 0 then Add('-') else if Next^ = '+' then Add('+');
      Zeros := 0;
      while Next[1 + Zeros] = '0' do Inc(Zeros);
      Inc(Next, Zeros);
      Str(Abs(Exponent), ExponentDigits);
      for Index := Length(ExponentDigits) + 1 to Lesser(Zeros, 4) do Add('0');
      for Index := 1 to Length(ExponentDigits) do Add(ExponentDigits[Index]);
    end
    else if not (Next^ in ['.', ',']) then Add(Next^);
    Inc(Next);
  end;
  Result := Text;
end;

function FormatFloat(const Picture: string; Value: Extended; const Settings: TFormatSettings): string;
const
  { A larger number without an exponent gets the general style, as does one whose section is empty. }
  MostWholeDigits = 17;
var
  Section: TPicture;
  Digits: ShortString;
  Point, Exponent: SizeInt;
  ShowsSign: Boolean;
  Text: PChar;
begin
  ShowsSign := False;
  if not ReadSection(Picture, Ord(Value < 0) + 2 * Ord(Value = 0), Section) then
    ShowsSign := ReadSection(Picture, 0, Section) and (Value < 0);
  with Section do
  begin
    Point := RealDigits(Value, Decimals + WholePlaces * Ord(HasExponent), not HasExponent, Digits);
    if (Start = Stop) or (Point = High(Int64)) or (Point > MostWholeDigits) and not HasExponent then
      Exit(FloatToStr(Value, Settings));
    if Value = 0 then Point := WholePlaces * Ord(HasExponent);
    Exponent := (Point - WholePlaces) * Ord(HasExponent);
    { Each character of the picture gives at most four, as E+ does. }
    Result := '';
    SetLength(Result, 4 * (Stop - Start) + 2 * MostWholeDigits);
  end;
  Text := PChar(Result);
  if ShowsSign then Text^ := '-';
  Text := FillPicture(Section, Digits, Point - Exponent, Exponent, Text + Ord(ShowsSign), Settings);
  SetLength(Result, Text - PChar(Result));
end;

function FormatFloat(const Picture: string; Value: Extended): string;
begin
  Result := FormatFloat(Picture, Value, FormatSettings);
end;

function FormatCurr(const Picture: string; Value: Currency; const Settings: TFormatSettings): string;
begin
  Result := FormatFloat(Picture, Value, Settings);
end;

function FormatCurr(const Picture: string; Value: Currency): string; begin Result := FormatFloat(Picture, Value) end;
