function TStream.GetPosition: Int64; begin Result := Seek(0, soCurrent) end;
procedure TStream.SetPosition(const Value: Int64); begin Seek(Value, soBeginning) end;
procedure TStream.SetSize64(const Value: Int64); begin SetSize(Value) end;

procedure TStream.SetSize(Value: LongInt);
begin
  if FIsForwarding then Exit;
  FIsForwarding := True;
  try SetSize(Int64(Value)) finally FIsForwarding := False end;
end;

procedure TStream.SetSize(const Value: Int64);
begin
  if FIsForwarding then Exit;
  if Value <> LongInt(Value) then raise ERangeError.Create('Range check error');
  FIsForwarding := True;
  try SetSize(LongInt(Value)) finally FIsForwarding := False end;
end;

function TStream.GetSize: Int64;
var
  Here: Int64;
begin
  Here := Position;
  Result := Seek(0, soEnd);
  Position := Here;
end;

function Unsupported(Stream: TStream; const Action: string): Exception;
begin
  Result := EStreamError.Create(Stream.ClassName + ' cannot ' + Action);
end;

function TStream.Read(var Buffer; Count: LongInt): LongInt; begin raise Unsupported(Self, 'read') end;
function TStream.Write(const Buffer; Count: LongInt): LongInt; begin raise Unsupported(Self, 'write') end;
procedure TStream.ReadNotImplemented; begin raise Unsupported(Self, 'read') end;
procedure TStream.WriteNotImplemented; begin raise Unsupported(Self, 'write') end;
procedure TStream.InvalidSeek; begin raise Unsupported(Self, 'seek') end;
procedure TStream.Discard(const Count: Int64); begin DiscardLarge(Count, 4096) end;

procedure TStream.DiscardLarge(Count: Int64; const PieceSize: LongInt);
var
  Piece: TBytes;
begin
  SetLength(Piece, PieceSize);
  while Count > 0 do
  begin
    if Count < PieceSize then ReadBuffer(Piece[0], Count) else ReadBuffer(Piece[0], PieceSize);
    Dec(Count, PieceSize);
  end;
end;

procedure TStream.FakeSeekForward(Offset: Int64; const Origin: TSeekOrigin; const Current: Int64);
begin
  if Origin = soBeginning then Dec(Offset, Current);
  if (Offset < 0) or (Origin = soEnd) then InvalidSeek else Discard(Offset);
end;

function TStream.Seek(const Offset: Int64; Origin: TSeekOrigin): Int64;
begin
  if FIsForwarding or (Offset <> LongInt(Offset)) then InvalidSeek;
  FIsForwarding := True;
  try Result := Seek(LongInt(Offset), Word(Ord(Origin))) finally FIsForwarding := False end;
end;

function TStream.Seek(Offset: LongInt; Origin: Word): LongInt; begin Result := Seek(Int64(Offset), TSeekOrigin(Origin)) end;
function TStream.Seek(const Offset: Int64; Origin: Word): Int64; begin Result := Seek(Offset, TSeekOrigin(Origin)) end;

{ A transfer may take several steps. The first mostly does it all, and is worth inlining. }
procedure ReadRest(Source: TStream; Next: PByte; Count, Step: LongInt);
begin
  while Step < Count do
  begin
    if Step <= 0 then raise EReadError.Create('Stream read error');
    Inc(Next, Step);
    Dec(Count, Step);
    Step := Source.Read(Next^, Count);
  end;
end;

procedure WriteRest(Dest: TStream; Next: PByte; Count, Step: LongInt);
begin
  while Step < Count do
  begin
    if Step <= 0 then raise EWriteError.Create('Stream write error');
    Inc(Next, Step);
    Dec(Count, Step);
    Step := Dest.Write(Next^, Count);
  end;
end;

procedure TStream.ReadBuffer(var Buffer; Count: LongInt); inline;
var
  Step: LongInt;
begin
  if Count <= 0 then Exit;
  Step := Read(Buffer, Count);
  if Step < Count then ReadRest(Self, @Buffer, Count, Step);
end;

procedure TStream.WriteBuffer(const Buffer; Count: LongInt); inline;
var
  Step: LongInt;
begin
  if Count <= 0 then Exit;
  Step := Write(Buffer, Count);
  if Step < Count then WriteRest(Self, @Buffer, Count, Step);
end;

{ Reads until nothing more comes, since a pipe has no size to ask for. }
function RestOf(Source: TStream): string;
const
  Piece = 65536;
var
  Done, Step: SizeInt;
begin
  Result := '';
  Done := 0;
  repeat
    SetLength(Result, Done + Piece);
    Step := Source.Read(Result[Done + 1], Piece);
    Inc(Done, Step);
  until Step <= 0;
  SetLength(Result, Done);
end;

function TStream.CopyFrom(Source: TStream; Count: Int64): Int64;
var
  Piece: array[0..32767] of Byte;
  Step: Int64;
begin
  if Count = 0 then
  begin
    Source.Position := 0;
    Count := Source.Size;
  end;
  Result := 0;
  while Result < Count do
  begin
    Step := Count - Result;
    if Step > SizeOf(Piece) then Step := SizeOf(Piece);
    Source.ReadBuffer(Piece, Step);
    WriteBuffer(Piece, Step);
    Inc(Result, Step);
  end;
end;

function TStream.ReadByte: Byte; begin ReadBuffer(Result, SizeOf(Result)) end;
function TStream.ReadWord: Word; begin ReadBuffer(Result, SizeOf(Result)) end;
function TStream.ReadDWord: DWord; begin ReadBuffer(Result, SizeOf(Result)) end;
function TStream.ReadQWord: QWord; begin ReadBuffer(Result, SizeOf(Result)) end;
procedure TStream.WriteByte(Value: Byte); begin WriteBuffer(Value, SizeOf(Value)) end;
procedure TStream.WriteWord(Value: Word); begin WriteBuffer(Value, SizeOf(Value)) end;
procedure TStream.WriteDWord(Value: DWord); begin WriteBuffer(Value, SizeOf(Value)) end;
procedure TStream.WriteQWord(Value: QWord); begin WriteBuffer(Value, SizeOf(Value)) end;

function TStream.ReadAnsiString: string;
begin
  Result := StringOfChar(#0, ReadDWord);
  ReadBuffer(Pointer(Result)^, Length(Result));
end;

procedure TStream.WriteAnsiString(const S: string);
begin
  WriteDWord(Length(S));
  WriteBuffer(Pointer(S)^, Length(S));
end;

constructor THandleStream.Create(AHandle: THandle); begin FHandle := AHandle end;
procedure THandleStream.SetSize(const Value: Int64); begin FileTruncate(FHandle, Value) end;

function THandleStream.Read(var Buffer; Count: LongInt): LongInt;
begin
  Result := FileRead(FHandle, Buffer, Count);
  if Result < 0 then Result := 0;
end;

function THandleStream.Write(const Buffer; Count: LongInt): LongInt;
begin
  Result := FileWrite(FHandle, Buffer, Count);
  if Result < 0 then Result := 0;
end;

function THandleStream.Seek(const Offset: Int64; Origin: TSeekOrigin): Int64;
begin
  Result := FileSeek(FHandle, Offset, Ord(Origin));
end;

constructor TFileStream.Create(const AFileName: string; Mode: Word; Rights: Cardinal);
var
  Reason: string;
begin
  FFileName := AFileName;
  if Mode and fmCreate <> 0 then FHandle := FileCreate(AFileName, Rights) else FHandle := FileOpen(AFileName, Mode);
  if FHandle <> feInvalidHandle then Exit;
  Reason := ' file "' + AFileName + '": ' + SysErrorMessage(GetLastOSError);
  if Mode and fmCreate <> 0 then raise EFCreateError.Create('Unable to create' + Reason);
  raise EFOpenError.Create('Unable to open' + Reason);
end;

destructor TFileStream.Destroy; begin FileClose(FHandle) end;

function FileContents(const FileName: string): string;
var
  Source: TStream;
begin
  Source := TFileStream.Create(FileName, fmOpenRead);
  Result := RestOf(Source);
  Source.Free;
end;

procedure SaveContents(const FileName: string; const Buffer; Count: SizeInt);
var
  Dest: TStream;
begin
  Dest := TFileStream.Create(FileName, fmCreate);
  try
    Dest.WriteBuffer(Buffer, Count);
  finally
    Dest.Free;
  end;
end;

constructor TOwnerStream.Create(ASource: TStream); begin FSource := ASource end;
destructor TOwnerStream.Destroy; begin if FOwner then FSource.Free end;

procedure TCustomMemoryStream.SetPointer(First: Pointer; Count: PtrInt);
begin
  FMemory := First;
  FSize := Count;
end;

function TMemoryStream.Realloc(var NewCapacity: PtrInt): Pointer;
begin
  SetLength(FBytes, NewCapacity);
  Result := Pointer(FBytes);
end;

destructor TMemoryStream.Destroy; begin SetCapacity(0) end;

procedure TMemoryStream.SetCapacity(Value: PtrInt);
begin
  FMemory := Realloc(Value);
  FCapacity := Value;
  if FSize > Value then FSize := Value;
end;

function TCustomMemoryStream.GetMemory: Pointer; begin Result := FMemory end;
procedure TMemoryStream.Clear; begin SetSize(0) end;

function TCustomMemoryStream.GetPosition: Int64; begin Result := FPosition end;
function TCustomMemoryStream.GetSize: Int64; begin Result := FSize end;

procedure TMemoryStream.SetSize(const Value: Int64);
begin
  SetCapacity(Value);
  FSize := Value;
  if FPosition > Value then FPosition := Value;
end;

function TMemoryStream.GetBytes: TBytes;
begin
  if Length(FBytes) > FSize then SetCapacity(FSize);
  Result := FBytes;
end;

procedure TMemoryStream.SetBytes(const Value: TBytes);
begin
  FBytes := Value;
  FCapacity := Length(FBytes);
  SetPointer(Pointer(FBytes), Length(FBytes));
  if FPosition > FSize then FPosition := FSize;
end;

function TCustomMemoryStream.Read(var Buffer; Count: LongInt): LongInt; inline;
var
  From: Int64;
begin
  From := FPosition;
  if (From < 0) or (From >= FSize) or (Count <= 0) then Exit(0);
  if Count > FSize - From then
  begin
    Result := FSize - From;
    FPosition := FSize;
    Move(FMemory[From], Buffer, Result);
    Exit;
  end;
  FPosition := From + Count;
  Move(FMemory[From], Buffer, Count);
  Result := Count;
end;

function TMemoryStream.Write(const Buffer; Count: LongInt): LongInt; inline;
const
  { The array's block grows in ever larger steps by itself. This saves most calls of SetLength. }
  Spare = 500;
var
  From, Stop: Int64;
begin
  From := FPosition;
  if (From < 0) or (Count <= 0) then Exit(0);
  Stop := From + Count;
  if Stop > FSize then
  begin
    if Stop > FCapacity then SetCapacity(Stop + Spare);
    FSize := Stop;
  end;
  FPosition := Stop;
  Move(Buffer, FMemory[From], Count);
  Result := Count;
end;

function TCustomMemoryStream.Seek(const Offset: Int64; Origin: TSeekOrigin): Int64;
begin
  case Origin of
    soBeginning: FPosition := Offset;
    soCurrent: Inc(FPosition, Offset);
    soEnd: FPosition := FSize + Offset;
  end;
  Result := FPosition;
end;

procedure TMemoryStream.Fill(const Contents: string);
begin
  SetSize(Int64(Length(Contents)));
  Move(Pointer(Contents)^, FMemory^, Length(Contents));
end;

procedure TMemoryStream.LoadFromStream(Source: TStream);
begin
  Source.Position := 0;
  Fill(RestOf(Source));
end;

procedure TMemoryStream.LoadFromFile(const FileName: string); begin Fill(FileContents(FileName)) end;
procedure TCustomMemoryStream.SaveToStream(Dest: TStream); begin Dest.WriteBuffer(Memory^, FSize) end;
procedure TCustomMemoryStream.SaveToFile(const FileName: string); begin SaveContents(FileName, Memory^, FSize) end;

constructor TBytesStream.Create(const ABytes: TBytes); begin SetBytes(ABytes) end;

procedure WriteAll(Dest: TStream; const S: string); begin Dest.WriteBuffer(Pointer(S)^, Length(S)) end;
function ContentsOf(Stream: TCustomMemoryStream): string; begin SetString(Result, PChar(Stream.FMemory), Stream.FSize) end;

function NextBytes(Source: TStream; Count: LongInt): string;
begin
  Result := StringOfChar(#0, Count);
  SetLength(Result, Source.Read(Pointer(Result)^, Count));
end;

constructor TStringStream.Create(const S: string); begin SetBytes(BytesOf(S)) end;
constructor TStringStream.Create(const ABytes: TBytes); begin SetBytes(ABytes) end;
constructor TStringStream.CreateRaw(const S: RawByteString); begin SetBytes(BytesOf(S)) end;
constructor TStringStream.Create(const S: UnicodeString); begin Create(S, TEncoding.Unicode, False) end;
constructor TStringStream.Create(const S: string; CodePage: LongInt); begin Create(S, TEncoding.GetEncoding(CodePage), True) end;
constructor TStringStream.Create(const S: UnicodeString; CodePage: LongInt); begin Create(S, TEncoding.GetEncoding(CodePage), True) end;

constructor TStringStream.Create(const S: string; AEncoding: TEncoding; AOwnsEncoding: Boolean);
begin
  FEncoding := AEncoding;
  FOwnsEncoding := AOwnsEncoding and not TEncoding.IsStandardEncoding(AEncoding);
  WriteString(S);
  FPosition := 0;
end;

constructor TStringStream.Create(const S: UnicodeString; AEncoding: TEncoding; AOwnsEncoding: Boolean);
begin
  Create('', AEncoding, AOwnsEncoding);
  SetBytes(Encoding.GetBytes(S));
end;

destructor TStringStream.Destroy; begin if FOwnsEncoding then FEncoding.Free; inherited end;
function TStringStream.GetEncoding: TEncoding; begin if FEncoding = nil then Result := TEncoding.Default else Result := FEncoding end;
function TStringStream.Decoded(const Raw: string): string; begin if FEncoding = nil then Result := Raw else Result := FEncoding.GetAnsiString(BytesOf(Raw)) end;
function TStringStream.GetDataString: string; begin Result := Decoded(ContentsOf(Self)) end;
function TStringStream.GetUnicodeDataString: UnicodeString; begin Result := Encoding.GetString(BytesOf(ContentsOf(Self))) end;
function TStringStream.ReadString(Count: LongInt): string; begin Result := Decoded(NextBytes(Self, Count)) end;
function TStringStream.ReadAnsiString(Count: LongInt): AnsiString; begin Result := ReadString(Count) end;
function TStringStream.ReadUnicodeString(Count: LongInt): UnicodeString; begin Result := Encoding.GetString(BytesOf(NextBytes(Self, Count))) end;
procedure TStringStream.WriteAnsiString(const S: string); begin WriteString(S) end;
procedure TStringStream.WriteUnicodeString(const S: UnicodeString); begin WriteAll(Self, StringOf(Encoding.GetBytes(S))) end;
procedure TStringStream.WriteString(const S: string); begin if FEncoding = nil then WriteAll(Self, S) else WriteAll(Self, StringOf(FEncoding.GetAnsiBytes(S))) end;

constructor TRawByteStringStream.Create(const S: RawByteString); begin SetBytes(BytesOf(S)) end;
function TRawByteStringStream.DataString: RawByteString; begin Result := ContentsOf(Self) end;
function TRawByteStringStream.ReadString(Count: LongInt): RawByteString; begin Result := NextBytes(Self, Count) end;
procedure TRawByteStringStream.WriteString(const S: RawByteString); begin WriteAll(Self, S) end;
