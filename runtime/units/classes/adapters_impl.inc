function Transferred(Count: LongInt; Done: PDWord): HResult; begin if Done <> nil then Done^ := Count; Result := S_OK end;

destructor TStreamAdapter.Destroy; begin if FOwnership = soOwned then FStream.Free end;
constructor TStreamAdapter.Create(AStream: TStream; AOwnership: TStreamOwnership); begin FStream := AStream; FOwnership := AOwnership end;
function TStreamAdapter.Read(Buffer: Pointer; Count: DWord; Done: PDWord): HResult; begin Result := Transferred(FStream.Read(Buffer^, Count), Done) end;
function TStreamAdapter.Write(Buffer: Pointer; Count: DWord; Done: PDWord): HResult; begin Result := Transferred(FStream.Write(Buffer^, Count), Done) end;

function TStreamAdapter.Seek(Offset: Int64; Origin: DWord; out Position: QWord): HResult;
begin
  if Origin > STREAM_SEEK_END then Exit(STG_E_INVALIDFUNCTION);
  Position := FStream.Seek(Offset, TSeekOrigin(Origin));
  Result := S_OK;
end;

function TStreamAdapter.SetSize(Size: QWord): HResult; begin FStream.Size := Size; Result := S_OK end;

function TStreamAdapter.CopyTo(Dest: IStream; Count: QWord; out WasRead, WasWritten: QWord): HResult;
var
  Piece: array[0..4095] of Byte;
  Step, Done: DWord;
begin
  WasRead := 0;
  WasWritten := 0;
  repeat
    if Count - WasRead < SizeOf(Piece) then Step := Count - WasRead else Step := SizeOf(Piece);
    Step := FStream.Read(Piece, Step);
    Result := Dest.Write(@Piece, Step, @Done);
    Inc(WasRead, Step);
    Inc(WasWritten, Done);
  until (Step = 0) or (Result <> S_OK);
end;

function TStreamAdapter.Commit(Flags: DWord): HResult; begin Result := S_OK end;
function TStreamAdapter.Revert: HResult; begin Result := S_OK end;
function TStreamAdapter.LockRegion(Offset, Count: QWord; Kind: DWord): HResult; begin Result := STG_E_INVALIDFUNCTION end;
function TStreamAdapter.UnlockRegion(Offset, Count: QWord; Kind: DWord): HResult; begin Result := STG_E_INVALIDFUNCTION end;

function TStreamAdapter.Stat(out Facts: TStatStg; Flags: DWord): HResult;
begin
  Facts := Default(TStatStg);
  Facts.dwType := STGTY_STREAM;
  Facts.cbSize := FStream.Size;
  Result := S_OK;
end;

function TStreamAdapter.Clone(out Other: IStream): HResult; begin Other := nil; Result := E_NOTIMPL end;

constructor TProxyStream.Create(const Stream: IStream); begin FStream := Stream end;
function TProxyStream.GetIStream: IStream; begin Result := FStream end;
procedure TProxyStream.Check(Code: LongInt); begin if Code < 0 then raise EStreamError.Create('Stream error ' + IntToHex(Code, 8)) end;
function TProxyStream.Read(var Buffer; Count: LongInt): LongInt; begin Check(FStream.Read(@Buffer, Count, @Result)) end;
function TProxyStream.Write(const Buffer; Count: LongInt): LongInt; begin Check(FStream.Write(@Buffer, Count, @Result)) end;
function TProxyStream.Seek(const Offset: Int64; Origin: TSeekOrigin): Int64; begin Check(FStream.Seek(Offset, Ord(Origin), QWord(Result))) end;
