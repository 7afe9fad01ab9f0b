const
  { Within a class, toString is the method of that name. }
  StringToken = toString;
  Numerals = ['0'..'9'];
  HexNumerals = Numerals + ['A'..'F', 'a'..'f'];
  SymbolStart = ['A'..'Z', 'a'..'z', '_'];

constructor TParser.Create(Stream: TStream);
begin
  FText := WithoutMark(RestOf(Stream));
  FNext := PChar(FText);
  FLineStart := FNext;
  FLine := 1;
  NextToken;
end;

function TParser.Take(const Allowed: TSysCharSet): string;
var
  Start: PChar;
begin
  Start := FNext;
  while FNext^ in Allowed do Inc(FNext);
  SetString(Result, Start, FNext - Start);
end;

procedure TParser.SkipBlanks;
begin
  while FNext^ in [#9, #10, #13, ' '] do
  begin
    if (FNext^ = #10) or (FNext^ = #13) and (FNext[1] <> #10) then begin Inc(FLine); FLineStart := FNext + 1 end;
    Inc(FNext);
  end;
end;

procedure TParser.ScanNumber;
begin
  FToken := toInteger;
  FSpelling := FNext^;
  Inc(FNext);
  if FSpelling = '$' then FSpelling := '$' + Take(HexNumerals) else FSpelling := FSpelling + Take(Numerals);
  if FSpelling = '-' then FToken := '-';
  if FSpelling = '$' then ErrorStr('Invalid integer number: $');
  if (FSpelling[1] = '$') or (FToken = '-') then Exit;
  if FNext^ in ['.', 'e', 'E'] then
  begin
    FToken := toFloat;
    FSpelling := FSpelling + Take(Numerals + ['.']);
    if FNext^ in ['e', 'E'] then FSpelling := FSpelling + Take(Numerals + ['e', 'E', '+', '-']);
  end;
  if FNext^ in ['s', 'S', 'c', 'C', 'd', 'D'] then begin FToken := toFloat; FFloatType := FNext^; Inc(FNext) end;
end;

procedure TParser.ScanString;
var
  Piece: string;
  Code: LongInt;
begin
  FToken := StringToken;
  while FNext^ in ['''', '#'] do
  begin
    Inc(FNext);
    if FNext[-1] = '#' then
    begin
      if not TryStrToInt(Take(Numerals), Code) or (Code > $FFFF) then ErrorStr('Invalid character code');
      if Code > 127 then FToken := toWString;
      FSpelling := FSpelling + Chr(Code);
      FWide := FWide + WideChar(Code);
      Continue;
    end;
    Piece := Take([#1..#255] - ['''', #10, #13]);
    if FNext^ <> '''' then ErrorStr('Unterminated string');
    Inc(FNext);
    if FNext^ = '''' then Piece := Piece + '''';
    FSpelling := FSpelling + Piece;
    FWide := FWide + UnicodeString(Piece);
  end;
end;

function TParser.NextToken: Char;
begin
  SkipBlanks;
  FSpelling := '';
  FWide := '';
  FFloatType := #0;
  case FNext^ of
    #0: FToken := toEOF;
    'A'..'Z', 'a'..'z', '_': begin FToken := toSymbol; FSpelling := Take(SymbolStart + Numerals) end;
    '0'..'9', '-', '$': ScanNumber;
    '''', '#': ScanString;
  else
    FToken := FNext^;
    FSpelling := FToken;
    Inc(FNext);
  end;
  Result := FToken;
end;

function TokenName(Token: Char): string;
const
  Names: array[toEOF..toWString] of string = ('EOF', 'Symbol', 'String', 'Integer', 'Float', 'WideString');
begin
  if Token <= toWString then Result := Names[Token] else Result := Token;
end;

procedure TParser.ErrorStr(const Message: string);
begin
  raise EParserError.CreateFmt('%s (at %d,%d, stream offset %.8x)', [Message, FLine, FNext - FLineStart + 1, SourcePos]);
end;

procedure TParser.Error(const Ident: string); begin ErrorStr(Ident) end;
procedure TParser.ErrorFmt(const Ident: string; const Args: array of const); begin ErrorStr(Format(Ident, Args)) end;
function TParser.SourcePos: LongInt; begin Result := FNext - PChar(FText) end;
procedure TParser.CheckToken(T: Char); begin if FToken <> T then ErrorFmt('Wrong token type: %s expected but %s found', [TokenName(T), TokenName(FToken)]) end;
function TParser.TokenSymbolIs(const S: string): Boolean; begin Result := (FToken = toSymbol) and SameText(FSpelling, S) end;
function TParser.TokenWideString: WideString; begin if FToken in [StringToken, toWString] then Result := FWide else Result := FSpelling end;

procedure TParser.CheckTokenSymbol(const S: string);
begin
  CheckToken(toSymbol);
  if not TokenSymbolIs(S) then ErrorFmt('Wrong token symbol: %s expected but %s found', [S, FSpelling]);
end;

function TParser.TokenString: string;
begin
  if FToken = toWString then Result := FWide else if FFloatType <> #0 then Result := FSpelling + FFloatType else Result := FSpelling;
end;

function TParser.TokenComponentIdent: string;
begin
  CheckToken(toSymbol);
  if FNext^ = '.' then FSpelling := FSpelling + Take(SymbolStart + Numerals + ['.']);
  Result := FSpelling;
end;

function TParser.TokenInt: Int64;
begin
  if not TryStrToInt64(FSpelling, Result) and not TryStrToQWord(FSpelling, QWord(Result)) then ErrorFmt('Invalid integer number: %s', [FSpelling]);
end;

function TParser.TokenFloat: Extended;
var
  Mistake: LongInt;
begin
  Val(FSpelling, Result, Mistake);
  if Mistake <> 0 then ErrorFmt('Invalid floating point number: %s', [FSpelling]);
end;

procedure TParser.HexToBinary(Stream: TStream);
var
  Value: Char;
begin
  SkipBlanks;
  while FNext^ in HexNumerals do
  begin
    if HexToBin(FNext, @Value, 1) < 1 then ErrorStr('Unterminated byte value');
    Stream.WriteBuffer(Value, 1);
    Inc(FNext, 2);
    SkipBlanks;
  end;
  NextToken;
end;
