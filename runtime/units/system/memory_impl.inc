function HeapUsed: PtrUInt; external name 'rt_heap_used'; outputs;

function CompareWord(const A, B; Count: SizeInt): SizeInt;
var
  I: SizeInt;
begin
  for I := 0 to Count - 1 do
    if PWord(@A)[I] <> PWord(@B)[I] then Exit(2 * Ord(PWord(@A)[I] > PWord(@B)[I]) - 1);
  Result := 0;
end;

function CompareDWord(const A, B; Count: SizeInt): SizeInt;
var
  I: SizeInt;
begin
  for I := 0 to Count - 1 do
    if PDWord(@A)[I] <> PDWord(@B)[I] then Exit(2 * Ord(PDWord(@A)[I] > PDWord(@B)[I]) - 1);
  Result := 0;
end;

function IndexOfElement(Elements: PByte; Count: SizeInt; const Value; Size: SizeInt): SizeInt;
begin
  Result := 0;
  while Result <> Count do
  begin
    if (Elements[Result * Size] = PByte(@Value)^) and (CompareByte(Elements[Result * Size], Value, Size) = 0) then Exit;
    Inc(Result);
  end;
  Result := -1;
end;

function IndexByte(const X; Count: SizeInt; Value: Byte): SizeInt;
begin
  Result := IndexOfElement(@X, Count, Value, SizeOf(Value));
end;

function IndexChar(const X; Count: SizeInt; Value: Char): SizeInt;
begin
  Result := IndexOfElement(@X, Count, Value, SizeOf(Value));
end;

function IndexWord(const X; Count: SizeInt; Value: Word): SizeInt;
begin
  Result := IndexOfElement(@X, Count, Value, SizeOf(Value));
end;

function IndexDWord(const X; Count: SizeInt; Value: DWord): SizeInt;
begin
  Result := IndexOfElement(@X, Count, Value, SizeOf(Value));
end;

function IndexQWord(const X; Count: SizeInt; Value: QWord): SizeInt;
begin
  Result := IndexOfElement(@X, Count, Value, SizeOf(Value));
end;

procedure GetMem(out P; Size: PtrUInt);
begin
  Pointer(P) := GetMem(Size);
end;

function GetFPCHeapStatus: TFPCHeapStatus;
begin
  Result.CurrHeapUsed := HeapUsed;
  Result.CurrHeapSize := Result.CurrHeapUsed;
  Result.MaxHeapUsed := Result.CurrHeapUsed;
  Result.MaxHeapSize := Result.CurrHeapUsed;
  Result.CurrHeapFree := 0;
end;

function MemAvail: LongInt; begin Result := MaxLongInt end;
function MaxAvail: LongInt; begin Result := MaxLongInt end;
function Ptr(Segment, Offset: PtrInt): Pointer; begin Result := Pointer(Offset) end;
function Seg(const X): SmallInt; begin Result := 0 end;
function Ofs(const X): PtrInt; begin Result := PtrInt(@X) end;

function CSeg: Word; begin Result := 0 end;
function DSeg: Word; begin Result := 0 end;
function SSeg: Word; begin Result := 0 end;

function Align(Address, Boundary: PtrUInt): PtrUInt;
begin
  Result := (Address + Boundary - 1) div Boundary * Boundary;
end;

function Align(Address: Pointer; Boundary: PtrUInt): Pointer;
begin
  Result := Pointer(Align(PtrUInt(Address), Boundary));
end;

function LengthWithin(const X; Count: SizeInt): SizeInt;
begin
  Result := IndexByte(X, Count, 0);
  if Result < 0 then Result := Count;
end;

function CompareChar0(const A, B; Count: SizeInt): SizeInt;
var
  I: SizeInt;
begin
  for I := 0 to Count - 1 do
    if PByte(@A)[I] <> PByte(@B)[I] then Exit(2 * Ord(PByte(@A)[I] > PByte(@B)[I]) - 1)
    else if PByte(@A)[I] = 0 then Break;
  Result := 0;
end;

function IndexChar0(const X; Count: SizeInt; Value: Char): SizeInt; begin Result := IndexChar(X, LengthWithin(X, Count), Value) end;
procedure MoveChar0(const Source; var Dest; Count: SizeInt); begin Move(Source, Dest, LengthWithin(Source, Count)) end;
{ It is only a hint. }
procedure Prefetch(const X); begin end;
