{ Format. A field is written %[index:][-][width][.precision]letter, where a * takes a number from the arguments. }

function TryIntegerArgument(const Arg: TVarRec; out Value: Int64): Boolean;
begin
  Result := Arg.VType in [vtInteger, vtInt64, vtQWord];
  if Arg.VType = vtInteger then Value := Arg.VInteger else if Result then Value := Arg.VInt64^;
end;

function TryFormatInteger(const Arg: TVarRec; Letter: Char; Precision: SizeInt; out Text: string): Boolean;
var
  Value: Int64;
begin
  Result := TryIntegerArgument(Arg, Value);
  if not Result then Exit;
  if (Letter <> 'D') and (Arg.VType = vtInteger) then Value := DWord(Value);
  if Letter = 'X' then
    Text := IntToHex(Value, Precision)
  else if (Letter = 'D') and (Value < 0) and (Arg.VType <> vtQWord) then
    Text := '-' + ZeroPadded(UIntToStr(QWord(-Value)), Precision)
  else
    Text := ZeroPadded(UIntToStr(QWord(Value)), Precision);
end;

function TryFormatReal(const Arg: TVarRec; Letter: Char; Precision: SizeInt; const Settings: TFormatSettings;
  out Text: string): Boolean;
const
  Styles: array[1..5] of TFloatFormat = (ffGeneral, ffExponent, ffFixed, ffNumber, ffCurrency);
var
  Style: TFloatFormat;
  Count: SizeInt;
begin
  Style := Styles[Pos(Letter, 'GEFNM')];
  if Style = ffExponent then Count := 3 else Count := Precision;
  Result := Arg.VType in [vtExtended, vtCurrency];
  if Arg.VType = vtExtended then
    Text := Styled(Arg.VExtended^, OfExtended, Style, Precision, Count, Settings)
  else if Result then
    Text := Styled(Arg.VCurrency^, OfCurrency, Style, Precision, Count, Settings);
end;

function TryFormatString(const Arg: TVarRec; Precision: SizeInt; out Text: string): Boolean;
begin
  Result := True;
  case Arg.VType of
    vtChar: Text := Arg.VChar;
    vtString: Text := Arg.VString^;
    vtPChar: Text := Arg.VPChar;
    vtAnsiString: Text := AnsiString(Arg.VAnsiString);
    vtWideChar, vtPWideChar, vtUnicodeString: Text := WideStringManager.WideArgumentProc(Arg);
    vtVariant: Text := WideStringManager.VariantArgumentProc(Arg);
  else
    Result := False;
  end;
  if Precision >= 0 then Text := Copy(Text, 1, Precision);
end;

procedure AppendBlanks(var Text: string; Count: Int64);
const
  Some = '                                ';
begin
  while Count > 0 do
  begin
    Text := Text + Copy(Some, 1, Count);
    Dec(Count, Length(Some));
  end;
end;

function Format(const Template: string; const Args: array of const; const Settings: TFormatSettings): string;
var
  Next: PChar;
  NextArg: SizeInt;

  procedure Require(IsRight: Boolean);
  begin
    if not IsRight then raise EConvertError.Create('Invalid argument index in format "' + Template + '"');
  end;

  function Argument: PVarRec;
  begin
    Require((NextArg >= 0) and (NextArg <= High(Args)));
    Result := @Args[NextArg];
    Inc(NextArg);
  end;

  function Accept(C: Char): Boolean;
  begin
    Result := Next^ = C;
    if Result then Inc(Next);
  end;

  { -1 if there is none. }
  function Number: Int64;
  begin
    Result := -1;
    if Accept('*') then
      Require(TryIntegerArgument(Argument^, Result))
    else
      while Next^ in Digits do
      begin
        Result := Lesser(10 * Greater(Result, 0) + Ord(Next^) - Ord('0'), MaxLongInt);
        Inc(Next);
      end;
  end;

  function Converted(Letter: Char; Precision: SizeInt): string;
  begin
    case Letter of
      'D', 'U', 'X': Require(TryFormatInteger(Argument^, Letter, Precision, Result));
      'G', 'E', 'F', 'N', 'M': Require(TryFormatReal(Argument^, Letter, Precision, Settings, Result));
      'S': Require(TryFormatString(Argument^, Precision, Result));
      'P': Result := HexStr(Argument^.VPointer);
      '%': Result := '%';
      #0: raise EConvertError.Create('Invalid format specifier : "' + Template + '"');
    else
      Result := '';
    end;
  end;

  procedure AppendField(var Text: string);
  var
    Width, Precision: Int64;
    IsLeft: Boolean;
    Field: string;
  begin
    Width := Number;
    if Accept(':') then
    begin
      NextArg := Greater(Width, 0);
      Width := -1;
    end;
    IsLeft := Accept('-');
    if Width = -1 then Width := Number;
    Precision := -1;
    if Accept('.') then Precision := Greater(Number, 0);
    Field := Converted(UpCase(Next^), Precision);
    Inc(Next);
    IsLeft := IsLeft or (Width < -1);
    if not IsLeft then AppendBlanks(Text, Width - Length(Field));
    Text := Text + Field;
    if IsLeft and (Width <> -1) then AppendBlanks(Text, Abs(Width) - Length(Field));
  end;

var
  Text: string;
  Start, Stop: SizeInt;
begin
  Text := '';
  NextArg := 0;
  Next := PChar(Template);
  while Next - PChar(Template) < Length(Template) do
    if Accept('%') then
      AppendField(Text)
    else
    begin
      Start := Next - PChar(Template) + 1;
      Stop := Pos('%', Template, Start);
      if Stop = 0 then Stop := Length(Template) + 1;
      Text := Text + Copy(Template, Start, Stop - Start);
      Inc(Next, Stop - Start);
    end;
  Result := Text;
end;

function Format(const Template: string; const Args: array of const): string;
begin
  Result := Format(Template, Args, FormatSettings);
end;

procedure FmtStr(var S: string; const Template: string; const Args: array of const);
begin
  S := Format(Template, Args);
end;
