{ Asking for interfaces, and GUIDs. }

function Supports(const Instance: IInterface; const IID: TGuid; out Intf): Boolean; begin Result := (Instance <> nil) and (Instance.QueryInterface(IID, Intf) = S_OK) end;

function Supports(const Instance: TObject; const IID: TGuid; out Intf): Boolean;
var
  Unknown: Pointer;
begin
  Result := (Instance <> nil)
    and (Instance.GetInterfaceWeak(IUnknown, Unknown) and Supports(IUnknown(Unknown), IID, Intf) or Instance.GetInterface(IID, Intf));
end;

function Supports(const Instance: TObject; const IID: ShortString; out Intf): Boolean; begin Result := (Instance <> nil) and Instance.GetInterfaceByStr(IID, Intf) end;

function Supports(const Instance: IInterface; const AClass: TClass; out Obj): Boolean;
begin
  Result := Instance is AClass;
  if Result then TObject(Obj) := Instance as AClass else TObject(Obj) := nil;
end;

function Supports(const Instance: IInterface; const IID: TGuid): Boolean; var Found: IUnknown; begin Result := Supports(Instance, IID, Found) end;
function Supports(const Instance: TObject; const IID: TGuid): Boolean; var Found: IUnknown; begin Result := Supports(Instance, IID, Found) end;
function Supports(const Instance: TObject; const IID: ShortString): Boolean; begin Result := (Instance <> nil) and Supports(Instance.ClassType, IID) end;
function Supports(const Instance: IInterface; const AClass: TClass): Boolean; begin Result := Instance is AClass end;
function Supports(const AClass: TClass; const IID: TGuid): Boolean; begin Result := (AClass <> nil) and (AClass.GetInterfaceEntry(IID) <> nil) end;
function Supports(const AClass: TClass; const IID: ShortString): Boolean; begin Result := (AClass <> nil) and (AClass.GetInterfaceEntryByStr(IID) <> nil) end;
function IsEqualGUID(const A, B: TGuid): Boolean; begin Result := CompareByte(A, B, SizeOf(TGuid)) = 0 end;

function GUIDToString(const Guid: TGuid): string;
var
  I: Integer;
begin
  Result := '{' + HexStr(Guid.D1, 8) + '-' + HexStr(Guid.D2, 4) + '-' + HexStr(Guid.D3, 4);
  for I := 0 to 7 do
  begin
    if I in [0, 2] then Result := Result + '-';
    Result := Result + HexStr(Guid.D4[I], 2);
  end;
  Result := Result + '}';
end;

function TryStringToGUID(const S: string; out Guid: TGuid): Boolean;
const
  Shape = '{xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx}';
var
  I: Integer;
begin
  Result := Length(S) = Length(Shape);
  for I := 1 to Length(Shape) do
    if Shape[I] = 'x' then Result := Result and (S[I] in ['0'..'9', 'A'..'F', 'a'..'f']) else Result := Result and (S[I] = Shape[I]);
  if not Result then Exit;
  Guid.D1 := StrToInt64('$' + Copy(S, 2, 8));
  Guid.D2 := StrToInt('$' + Copy(S, 11, 4));
  Guid.D3 := StrToInt('$' + Copy(S, 16, 4));
  for I := 0 to 7 do Guid.D4[I] := StrToInt('$' + Copy(S, 21 + 2 * I + Ord(I > 1), 2));
end;

function StringToGUID(const S: string): TGuid;
begin
  if not TryStringToGUID(S, Result) then raise EConvertError.Create('"' + S + '" is not a valid GUID value');
end;

function CreateGUID(out Guid: TGuid): Integer;
var
  Source: THandle;
begin
  Source := FileOpen('/dev/urandom', fmOpenRead);
  Result := Ord(FileRead(Source, Guid, SizeOf(Guid)) <> SizeOf(Guid));
  FileClose(Source);
  { Version 4 of RFC 4122. }
  Guid.D3 := Guid.D3 and $0FFF or $4000;
  Guid.D4[0] := Guid.D4[0] and $3F or $80;
end;

function GuidCase(const Guid: TGuid; const List: array of TGuid): LongInt;
begin
  for Result := 0 to High(List) do
    if IsEqualGUID(List[Result], Guid) then Exit;
  Result := -1;
end;

class function TGuidHelper.Create(const Bytes: array of Byte; Start: Cardinal; Endian: TEndian): TGuid;
begin
  if Length(Bytes) - Int64(Start) < SizeOf(TGuid) then raise EArgumentException.Create('Invalid GUID array length');
  Result := Create(Bytes[Start], Endian);
end;

class function TGuidHelper.Create(const Bytes: TBytes; Endian: TEndian): TGuid; begin Result := Create(Bytes, 0, Endian) end;

class function TGuidHelper.Create(const Data; Endian: TEndian): TGuid;
begin
  Result := TGuid(Data);
  if Endian = CPUEndian then Exit;
  Result.D1 := SwapEndian(Result.D1);
  Result.D2 := SwapEndian(Result.D2);
  Result.D3 := SwapEndian(Result.D3);
end;

class function TGuidHelper.Create(const Data; IsBigEndian: Boolean): TGuid; begin Result := Create(Data, TEndian(Ord(IsBigEndian))) end;
class function TGuidHelper.Create(const S: string): TGuid; begin Result := StringToGUID(S) end;
class function TGuidHelper.Create(A: Cardinal; B, C: Word; D, E, F, G, H, I, J, K: Byte): TGuid; begin Result := Create(A, B, C, TBytes.Create(D, E, F, G, H, I, J, K)) end;

class function TGuidHelper.Create(A: Cardinal; B, C: Word; const Rest: TBytes): TGuid;
begin
  if Length(Rest) <> SizeOf(Result.D4) then raise EArgumentException.Create('Invalid GUID array length');
  Result.D1 := A;
  Result.D2 := B;
  Result.D3 := C;
  Move(Rest[0], Result.D4, SizeOf(Result.D4));
end;

class function TGuidHelper.NewGuid: TGuid; begin CreateGUID(Result) end;
function TGuidHelper.ToByteArray(Endian: TEndian): TBytes; begin SetLength(Result, SizeOf(TGuid)); PGuid(Result)^ := Create(Self, Endian) end;
function TGuidHelper.ToString(SkipsBraces: Boolean): string; begin Result := GUIDToString(Self); if SkipsBraces then Result := Copy(Result, 2, 36) end;
