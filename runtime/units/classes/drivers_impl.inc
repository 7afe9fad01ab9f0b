{ A value is its TValueType in a byte, and then its data. vaNull, or an empty name, ends a list. }

const
  { The high bits of the byte that gives a component flags. }
  FlagsMark = $F0;
  Keywords: array[0..3] of record Kind: TValueType; Name: string end = (
    (Kind: vaNil; Name: 'nil'), (Kind: vaFalse; Name: 'False'), (Kind: vaTrue; Name: 'True'), (Kind: vaNull; Name: 'Null'));

procedure FailValue; noreturn; begin raise EReadError.Create('Invalid property value') end;

procedure TAbstractObjectReader.FlushBuffer; begin end;
procedure TAbstractObjectWriter.FlushBuffer; begin end;

constructor TBinaryObjectReader.Create(Stream: TStream; BufferSize: LongInt);
begin
  if Stream = nil then raise EReadError.Create('Invalid stream');
  FStream := Stream;
end;

destructor TBinaryObjectReader.Destroy; begin FlushBuffer end;

procedure TBinaryObjectReader.FlushBuffer;
begin
  if FBufEnd > 0 then FStream.Seek(-1, soCurrent);
  FBufEnd := 0;
end;

procedure TBinaryObjectReader.Read(var Buffer; Count: LongInt);
begin
  if Count <= 0 then Exit;
  if FBufEnd > 0 then Byte(Buffer) := FNext;
  FStream.ReadBuffer(PByte(@Buffer)[FBufEnd], Count - FBufEnd);
  FBufEnd := 0;
end;

{ In pieces, since a damaged stream may claim any length. }
function TBinaryObjectReader.ReadBytes(Count: Int64): string;
var
  Step: Int64;
begin
  Result := '';
  while Length(Result) < Count do
  begin
    Step := Count - Length(Result);
    if Step > 1 shl 20 then Step := 1 shl 20;
    SetLength(Result, Length(Result) + Step);
    Read(Result[Length(Result) - Step + 1], Step);
  end;
end;

function TBinaryObjectReader.NextValue: TValueType;
begin
  if FBufEnd = 0 then FNext := FStream.ReadByte;
  FBufEnd := 1;
  Result := TValueType(FNext);
end;

function TBinaryObjectReader.ReadValue: TValueType; begin Result := NextValue; FBufEnd := 0 end;
function TBinaryObjectReader.ReadWord: Word; begin Read(Result, 2) end;
function TBinaryObjectReader.ReadDWord: LongWord; begin Read(Result, 4) end;
function TBinaryObjectReader.ReadQWord: QWord; begin Read(Result, 8) end;
function TBinaryObjectReader.ReadExtended: Extended; begin Read(Result, 10) end;
function TBinaryObjectReader.ReadFloat: Extended; begin Read(Result, 10) end;
function TBinaryObjectReader.ReadSingle: Single; begin Read(Result, 4) end;
function TBinaryObjectReader.ReadDate: TDateTime; begin Read(Result, 8) end;
function TBinaryObjectReader.ReadCurrency: Currency; begin Read(Result, 8) end;
function TBinaryObjectReader.ReadInt8: ShortInt; begin Read(Result, 1) end;
function TBinaryObjectReader.ReadInt16: SmallInt; begin Read(Result, 2) end;
function TBinaryObjectReader.ReadInt32: LongInt; begin Read(Result, 4) end;
function TBinaryObjectReader.ReadInt64: Int64; begin Read(Result, 8) end;
function TBinaryObjectReader.ReadStr: string; begin Result := ReadBytes(Byte(ReadInt8)) end;
function TBinaryObjectReader.BeginProperty: string; begin Result := ReadStr end;
procedure TBinaryObjectReader.BeginRootComponent; begin ReadSignature end;
procedure TBinaryObjectReader.ReadSignature; begin if ReadBytes(4) <> FilerSignature then raise EReadError.Create('Invalid Filer Signature') end;
procedure TBinaryObjectReader.ReadBinary(const Dest: TMemoryStream); begin Dest.SetBytes(BytesOf(ReadBytes(ReadDWord))) end;
function TBinaryObjectReader.ReadWideString: WideString; begin Result := ReadUnicodeString end;
function TBinaryObjectReader.ReadUnicodeString: UnicodeString; begin Result := WideStringOf(BytesOf(ReadBytes(2 * Int64(ReadDWord)))) end;
procedure TBinaryObjectReader.SkipSetBody; begin while ReadStr <> '' do end;
procedure TBinaryObjectReader.SkipProperty; begin ReadStr; SkipValue end;

function TBinaryObjectReader.ReadString(Kind: TValueType): string;
begin
  if Kind = vaString then Result := ReadStr else Result := ReadBytes(ReadDWord);
end;

function TBinaryObjectReader.ReadIdent(Kind: TValueType): string;
var
  I: LongInt;
begin
  for I := 0 to High(Keywords) do
    if Keywords[I].Kind = Kind then Exit(Keywords[I].Name);
  Result := ReadStr;
end;

function IntegerFrom(Driver: TAbstractObjectReader): Int64;
begin
  case Driver.ReadValue of
    vaInt8: Result := Driver.ReadInt8;
    vaInt16: Result := Driver.ReadInt16;
    vaInt32: Result := Driver.ReadInt32;
    vaInt64, vaQWord: Result := Driver.ReadInt64;
  else
    FailValue;
  end;
end;

procedure TBinaryObjectReader.BeginComponent(var Flags: TFilerFlags; var ChildPos: LongInt; var CompClassName, CompName: string);
begin
  Flags := [];
  if Ord(NextValue) and FlagsMark = FlagsMark then Flags := TFilerFlags(LongInt(Ord(ReadValue) and 7));
  if ffChildPos in Flags then ChildPos := IntegerFrom(Self);
  CompClassName := ReadStr;
  CompName := ReadStr;
end;

function TBinaryObjectReader.ReadSet(EnumType: Pointer): LongInt;
var
  Name: string;
begin
  Result := 0;
  repeat
    Name := ReadStr;
    if Name = '' then Exit;
    if GetEnumValue(EnumType, Name) < 0 then begin SkipSetBody; FailValue end;
    Result := Result or 1 shl GetEnumValue(EnumType, Name);
  until False;
end;

procedure TBinaryObjectReader.SkipComponent(SkipsHeading: Boolean);
var
  Flags: TFilerFlags;
  ChildPos: LongInt;
  CompClassName, CompName: string;
begin
  if SkipsHeading then BeginComponent(Flags, ChildPos, CompClassName, CompName);
  while NextValue <> vaNull do SkipProperty;
  ReadValue;
  while NextValue <> vaNull do SkipComponent(True);
  ReadValue;
end;

procedure TBinaryObjectReader.SkipValue;
begin
  case ReadValue of
    vaNull, vaFalse, vaTrue, vaNil: ;
    vaList: begin while NextValue <> vaNull do SkipValue; ReadValue end;
    vaInt8: ReadInt8;
    vaInt16: ReadInt16;
    vaInt32, vaSingle: ReadInt32;
    vaInt64, vaQWord, vaCurrency, vaDate: ReadInt64;
    vaExtended: ReadBytes(10);
    vaString, vaIdent: ReadStr;
    vaBinary, vaLString, vaUTF8String: ReadString(vaLString);
    vaWString, vaUString: ReadUnicodeString;
    vaSet: SkipSetBody;
    vaCollection:
      begin
        while NextValue <> vaNull do
        begin
          if NextValue <> vaList then SkipValue;
          ReadValue;
          while NextValue <> vaNull do SkipProperty;
          ReadValue;
        end;
        ReadValue;
      end;
  else
    FailValue;
  end;
end;

constructor TBinaryObjectWriter.Create(Stream: TStream; BufferSize: LongInt);
begin
  if Stream = nil then raise EWriteError.Create('Invalid stream');
  FStream := Stream;
end;

procedure TBinaryObjectWriter.Write(const Buffer; Count: LongInt); begin FStream.WriteBuffer(Buffer, Count) end;
procedure TBinaryObjectWriter.WriteWord(Value: Word); begin Write(Value, 2) end;
procedure TBinaryObjectWriter.WriteDWord(Value: LongWord); begin Write(Value, 4) end;
procedure TBinaryObjectWriter.WriteQWord(Value: QWord); begin Write(Value, 8) end;
procedure TBinaryObjectWriter.WriteExtended(Value: Extended); begin Write(Value, 10) end;
procedure TBinaryObjectWriter.WriteValue(Kind: TValueType); begin Write(Kind, 1) end;
procedure TBinaryObjectWriter.WriteTagged(Kind: TValueType; const Value; Size: LongInt); begin WriteValue(Kind); Write(Value, Size) end;
procedure TBinaryObjectWriter.WriteCounted(Kind: TValueType; const Items; Count, Size: LongInt); begin WriteTagged(Kind, Count, 4); Write(Items, Count * Size) end;
procedure TBinaryObjectWriter.WriteSignature; begin Write(FilerSignature, 4) end;
procedure TBinaryObjectWriter.BeginCollection; begin WriteValue(vaCollection) end;
procedure TBinaryObjectWriter.BeginList; begin WriteValue(vaList) end;
procedure TBinaryObjectWriter.EndList; begin WriteValue(vaNull) end;
procedure TBinaryObjectWriter.BeginProperty(const PropName: string); begin WriteStr(PropName) end;
procedure TBinaryObjectWriter.EndProperty; begin end;
procedure TBinaryObjectWriter.WriteBinary(const Buffer; Count: LongInt); begin WriteCounted(vaBinary, Buffer, Count, 1) end;
procedure TBinaryObjectWriter.WriteBoolean(Value: Boolean); begin if Value then WriteValue(vaTrue) else WriteValue(vaFalse) end;
procedure TBinaryObjectWriter.WriteFloat(const Value: Extended); begin WriteTagged(vaExtended, Value, 10) end;
procedure TBinaryObjectWriter.WriteSingle(const Value: Single); begin WriteTagged(vaSingle, Value, 4) end;
procedure TBinaryObjectWriter.WriteDate(const Value: TDateTime); begin WriteTagged(vaDate, Value, 8) end;
procedure TBinaryObjectWriter.WriteCurrency(const Value: Currency); begin WriteTagged(vaCurrency, Value, 8) end;
procedure TBinaryObjectWriter.WriteUInt64(Value: QWord); begin if Value > High(LongInt) then WriteTagged(vaQWord, Value, 8) else WriteInteger(Value) end;
procedure TBinaryObjectWriter.WriteMethodName(const Name: string); begin if Name = '' then WriteValue(vaNil) else WriteIdent(Name) end;
procedure TBinaryObjectWriter.WriteWideString(const Value: WideString); begin WriteCounted(vaWString, Pointer(Value)^, Length(Value), 2) end;
procedure TBinaryObjectWriter.WriteUnicodeString(const Value: UnicodeString); begin WriteCounted(vaUString, Pointer(Value)^, Length(Value), 2) end;

procedure TBinaryObjectWriter.WriteStr(const Value: string);
var
  Short: ShortString;
begin
  Short := Value;
  Write(Short, Length(Short) + 1);
end;

procedure TBinaryObjectWriter.WriteString(const Value: string);
begin
  if Length(Value) > 255 then WriteCounted(vaLString, Value[1], Length(Value), 1) else begin WriteValue(vaString); WriteStr(Value) end;
end;

procedure TBinaryObjectWriter.WriteHeading(const CompClassName, CompName: string; Flags: TFilerFlags; ChildPos: LongInt);
begin
  if Flags <> [] then FStream.WriteByte(FlagsMark or LongInt(Flags));
  if ffChildPos in Flags then WriteInteger(ChildPos);
  WriteStr(CompClassName);
  WriteStr(CompName);
end;

procedure TBinaryObjectWriter.BeginComponent(Component: TComponent; Flags: TFilerFlags; ChildPos: LongInt);
begin
  WriteHeading(Component.ClassName, Component.Name, Flags, ChildPos);
end;

procedure TBinaryObjectWriter.WriteIdent(const Ident: string);
var
  I: LongInt;
begin
  for I := 0 to High(Keywords) do
    if SameText(Keywords[I].Name, Ident) then begin WriteValue(Keywords[I].Kind); Exit end;
  WriteValue(vaIdent);
  WriteStr(Ident);
end;

procedure TBinaryObjectWriter.WriteInteger(Value: Int64);
begin
  if Value = ShortInt(Value) then WriteTagged(vaInt8, Value, 1)
  else if Value = SmallInt(Value) then WriteTagged(vaInt16, Value, 2)
  else if Value = LongInt(Value) then WriteTagged(vaInt32, Value, 4)
  else WriteTagged(vaInt64, Value, 8);
end;

procedure TBinaryObjectWriter.WriteSet(Value: LongInt; SetType: Pointer);
var
  Member: LongInt;
begin
  WriteValue(vaSet);
  for Member := 0 to 31 do
    if Odd(Value shr Member) then WriteStr(GetEnumName(SetType, Member));
  WriteStr('');
end;

procedure TBinaryObjectWriter.WriteVariant(const Value: Variant);
begin
  case VarType(Value) of
    varEmpty: WriteValue(vaNil);
    varNull: WriteValue(vaNull);
    varSmallInt, varInteger, varShortInt..varInt64: WriteInteger(Value);
    varQWord: WriteUInt64(Value);
    varBoolean: WriteBoolean(Value);
    varCurrency: WriteCurrency(Value);
    varSingle: WriteSingle(Value);
    varDouble: WriteFloat(Value);
    varDate: WriteDate(Value);
    varOleStr, varUString, varString: WriteWideString(Value);
  else
    raise EWriteError.Create('Unsupported property variant type ' + IntToStr(VarType(Value)));
  end;
end;
