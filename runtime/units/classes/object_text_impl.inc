procedure ObjectBinaryToText(Input, Output: TStream; Encoding: TObjectTextEncoding);
var
  Driver: TBinaryObjectReader;

  procedure Put(const S: string); begin Output.WriteBuffer(Pointer(S)^, Length(S)) end;
  procedure PutLine(const S: string); begin Put(S + LineEnding) end;

  function AtEnd: Boolean;
  begin
    Result := Driver.NextValue = vaNull;
    if Result then Driver.ReadValue;
  end;

  { Codes from Limit on are written as numbers. }
  function Quoted(const Codes: UnicodeString; Limit: LongInt): string;
  var
    C: WideChar;
    IsOpen: Boolean;
  begin
    IsOpen := False;
    for C in Codes do
    begin
      if IsOpen <> ((C >= ' ') and (Ord(C) < Limit)) then begin Result := Result + ''''; IsOpen := not IsOpen end;
      if not IsOpen then Result := Result + '#' + IntToStr(Ord(C)) else if C = '''' then Result := Result + '''''' else Result := Result + Chr(Ord(C));
    end;
    if IsOpen then Result := Result + '''' else if Codes = '' then Result := '''''';
  end;

  function QuotedBytes(const S: string): string;
  var
    Codes: UnicodeString;
    C: Char;
  begin
    for C in S do Codes := Codes + WideChar(Ord(C));
    if Encoding = oteLFM then Result := Quoted(Codes, 256) else Result := Quoted(Codes, 128);
  end;

  function RealText(Value: Extended): string; begin Str(Value, Result) end;

  procedure PutBytes(const Bytes, Indent: string);
  var
    I: SizeInt;
  begin
    Put('{');
    for I := 1 to Length(Bytes) do
    begin
      if I mod 32 = 1 then Put(LineEnding + Indent + '  ');
      Put(HexStr(Ord(Bytes[I]), 2));
    end;
    Put(LineEnding + Indent + '}');
  end;

  procedure PutSet;
  var
    Members: string;
  begin
    while not AtEnd do Members := Members + ', ' + Driver.ReadStr;
    Put('[' + Copy(Members, 3, MaxInt) + ']');
  end;

  procedure PutProperties(const Indent: string); forward;

  procedure PutValue(const Indent: string);
  var
    Kind: TValueType;
  begin
    Kind := Driver.NextValue;
    if Kind in [vaInt8..vaInt32, vaInt64] then begin PutLine(IntToStr(IntegerFrom(Driver))); Exit end;
    case Driver.ReadValue of
      vaList:
        begin
          Put('(');
          if Driver.NextValue <> vaNull then PutLine('');
          while not AtEnd do begin Put(Indent + '  '); PutValue(Indent + '  ') end;
          Put(Indent + ')');
        end;
      vaCollection:
        begin
          Put('<');
          while not AtEnd do
          begin
            PutLine(Indent);
            if Driver.NextValue = vaList then PutLine(Indent + '  item') else PutLine(Indent + '  item[' + IntToStr(IntegerFrom(Driver)) + ']');
            Driver.ReadValue;
            PutProperties(Indent + '    ');
            Put(Indent + '  end');
          end;
          Put('>');
        end;
      vaQWord: Put(IntToStr(Driver.ReadQWord));
      vaExtended: Put(RealText(Driver.ReadFloat));
      vaSingle: Put(RealText(Driver.ReadSingle) + 's');
      vaDate: Put(RealText(Driver.ReadDate) + 'd');
      vaCurrency: Put(IntToStr(Driver.ReadInt64) + 'c');
      vaString, vaLString: Put(QuotedBytes(Driver.ReadString(Kind)));
      vaUTF8String: Put(Quoted(UTF8Decode(Driver.ReadString(Kind)), 128));
      vaWString, vaUString: Put(Quoted(Driver.ReadUnicodeString, 128));
      vaIdent, vaFalse, vaTrue, vaNil, vaNull: Put(Driver.ReadIdent(Kind));
      vaBinary: PutBytes(Driver.ReadString(Kind), Indent);
      vaSet: PutSet;
    else
      FailValue;
    end;
    PutLine('');
  end;

  procedure PutProperties(const Indent: string);
  begin
    while not AtEnd do begin Put(Indent + Driver.ReadStr + ' = '); PutValue(Indent) end;
  end;

  procedure PutObject(const Indent: string);
  var
    Flags: TFilerFlags;
    ChildPos: LongInt;
    KindName, Name: string;
  begin
    Driver.BeginComponent(Flags, ChildPos, KindName, Name);
    if ffInherited in Flags then Put(Indent + 'inherited ') else if ffInline in Flags then Put(Indent + 'inline ') else Put(Indent + 'object ');
    if Name <> '' then Put(Name + ': ');
    if ffChildPos in Flags then PutLine(KindName + '[' + IntToStr(ChildPos) + ']') else PutLine(KindName);
    PutProperties(Indent + '  ');
    while not AtEnd do PutObject(Indent + '  ');
    PutLine(Indent + 'end');
  end;

begin
  Driver := TBinaryObjectReader.Create(Input, FilerBuffer);
  try
    Driver.ReadSignature;
    PutObject('');
  finally
    Driver.Free;
  end;
end;

procedure ObjectTextToBinary(Input, Output: TStream);
var
  Parser: TParser;
  Driver: TBinaryObjectWriter;

  function Accept(Token: Char): Boolean;
  begin
    Result := Parser.Token = Token;
    if Result then Parser.NextToken;
  end;

  procedure Expect(Token: Char); begin Parser.CheckToken(Token); Parser.NextToken end;
  function Symbol: string; begin Result := Parser.TokenComponentIdent; Parser.NextToken end;
  function Index: LongInt; begin Parser.CheckToken(toInteger); Result := Parser.TokenInt; Parser.NextToken; Expect(']') end;

  procedure TakeString;
  var
    Narrow: string;
    Wide: UnicodeString;
    IsWide: Boolean;
  begin
    IsWide := False;
    repeat
      if Parser.Token = toWString then IsWide := True else Parser.CheckToken(toString);
      Narrow := Narrow + Parser.TokenString;
      Wide := Wide + Parser.TokenWideString;
      Parser.NextToken;
    until not Accept('+');
    if IsWide then Driver.WriteWideString(Wide) else Driver.WriteString(Narrow);
  end;

  procedure TakeBytes;
  var
    Bytes: TMemoryStream;
  begin
    Bytes := TMemoryStream.Create;
    try Parser.HexToBinary(Bytes); Driver.WriteBinary(Bytes.Memory^, Bytes.Size) finally Bytes.Free end;
    Expect('}');
  end;

  procedure TakeNumber;
  begin
    case LowerCase(Parser.FloatType) of
      's': Driver.WriteSingle(Parser.TokenFloat);
      'd': Driver.WriteDate(Parser.TokenFloat);
      'c': Driver.WriteCurrency(Parser.TokenFloat / 10000);
    else
      if Parser.Token = toFloat then Driver.WriteFloat(Parser.TokenFloat) else Driver.WriteInteger(Parser.TokenInt);
    end;
    Parser.NextToken;
  end;

  procedure TakeProperty; forward;

  procedure TakeItem;
  begin
    Parser.CheckTokenSymbol('item');
    Parser.NextToken;
    if Accept('[') then Driver.WriteInteger(Index);
    Driver.BeginList;
    while not Parser.TokenSymbolIs('end') do TakeProperty;
    Parser.NextToken;
    Driver.EndList;
  end;

  procedure TakeValue;
  begin
    case Parser.Token of
      toInteger, toFloat: TakeNumber;
      toString, toWString: TakeString;
      toSymbol: Driver.WriteIdent(Symbol);
      '{': TakeBytes;
    else
      if Accept('(') then begin Driver.BeginList; while not Accept(')') do TakeValue end
      else if Accept('<') then begin Driver.BeginCollection; while not Accept('>') do TakeItem end
      else if Accept('[') then
      begin
        Driver.WriteValue(vaSet);
        if Parser.Token <> ']' then repeat Driver.WriteStr(Symbol) until not Accept(',');
        Expect(']');
      end
      else Parser.Error('Invalid property value');
      Driver.EndList;
    end;
  end;

  procedure TakeProperty; begin Driver.BeginProperty(Symbol); Expect('='); TakeValue end;
  function AtObject: Boolean; begin with Parser do Result := TokenSymbolIs('object') or TokenSymbolIs('inherited') or TokenSymbolIs('inline') end;

  procedure TakeObject;
  var
    Flags: TFilerFlags;
    ChildPos: LongInt;
    KindName, Name: string;
  begin
    Flags := [];
    if Parser.TokenSymbolIs('inherited') then Flags := [ffInherited] else if Parser.TokenSymbolIs('inline') then Flags := [ffInline]
    else Parser.CheckTokenSymbol('object');
    Parser.NextToken;
    KindName := Symbol;
    if Accept(':') then begin Name := KindName; KindName := Symbol end;
    if Accept('[') then begin Include(Flags, ffChildPos); ChildPos := Index end;
    Driver.WriteHeading(KindName, Name, Flags, ChildPos);
    while not AtObject and not Parser.TokenSymbolIs('end') do TakeProperty;
    Driver.EndList;
    while not Parser.TokenSymbolIs('end') do TakeObject;
    Parser.NextToken;
    Driver.EndList;
  end;

begin
  Driver := nil;
  Parser := TParser.Create(Input);
  try
    Driver := TBinaryObjectWriter.Create(Output, FilerBuffer);
    Driver.WriteSignature;
    TakeObject;
  finally
    Driver.Free;
    Parser.Free;
  end;
end;

procedure ObjectResourceToText(Input, Output: TStream); begin Input.ReadResHeader; ObjectBinaryToText(Input, Output) end;

{ The resource is named after the class of the first object. }
procedure ObjectTextToResource(Input, Output: TStream);
var
  Binary: TMemoryStream;
  Flags: TFilerFlags;
  ChildPos, Start: LongInt;
  KindName, Name: string;
begin
  Binary := TMemoryStream.Create;
  try
    ObjectTextToBinary(Input, Binary);
    Binary.Position := SizeOf(FilerSignature);
    with TBinaryObjectReader.Create(Binary, FilerBuffer) do try BeginComponent(Flags, ChildPos, KindName, Name) finally Free end;
    Output.WriteResourceHeader(UpperCase(KindName), Start);
    Binary.SaveToStream(Output);
    Output.FixupResourceHeader(Start);
  finally
    Binary.Free;
  end;
end;
