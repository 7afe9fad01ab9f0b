constructor TBits.Create(ASize: LongInt);
begin
  FFound := -1;
  FWanted := True;
  Grow(ASize);
end;

procedure TBits.CheckBitIndex(Bit: LongInt; MustExist: Boolean);
begin
  if (Bit < 0) or MustExist and (Bit >= FSize) then raise EBitsError.Create('Invalid bit index : ' + IntToStr(Bit));
end;

procedure TBits.SetSize(Value: LongInt);
begin
  CheckBitIndex(Value, False);
  SetLength(FWords, Value div 64 + 1);
  FWords[Value div 64] := FWords[Value div 64] and (QWord(1) shl (Value mod 64) - 1);
  FSize := Value;
end;

function TBits.Get(Bit: LongInt): Boolean;
begin
  CheckBitIndex(Bit, True);
  Result := Odd(FWords[Bit shr 6] shr (Bit and 63));
end;

procedure TBits.SetBit(Bit: LongInt; Value: Boolean);
begin
  CheckBitIndex(Bit, False);
  if Bit >= FSize then SetSize(Bit + 1);
  FWords[Bit shr 6] := FWords[Bit shr 6] and not (QWord(1) shl (Bit and 63)) or QWord(Ord(Value)) shl (Bit and 63);
end;

procedure TBits.SetOn(Bit: LongInt); begin SetBit(Bit, True) end;
procedure TBits.Clear(Bit: LongInt); begin SetBit(Bit, False) end;
procedure TBits.ClearAll; begin FillChar(Pointer(FWords)^, Length(FWords) * SizeOf(QWord), 0) end;
procedure TBits.Grow(Count: LongInt); begin if Count > FSize then SetSize(Count) end;
procedure TBits.CopyBits(Other: TBits); begin FWords := Copy(Other.FWords); FSize := Other.FSize end;
procedure TBits.SetIndex(Bit: LongInt); begin FFound := Bit end;

function WordOf(Bits: TBits; Index: SizeInt): QWord;
begin
  if Index < Length(Bits.FWords) then Result := Bits.FWords[Index] else Result := 0;
end;

procedure TBits.AndBits(Other: TBits);
var
  I: SizeInt;
begin
  for I := 0 to High(FWords) do FWords[I] := FWords[I] and WordOf(Other, I);
end;

procedure TBits.NotBits(Other: TBits);
var
  I: SizeInt;
begin
  for I := 0 to High(FWords) do FWords[I] := FWords[I] xor WordOf(Other, I);
end;

procedure TBits.OrBits(Other: TBits);
var
  I: SizeInt;
begin
  Grow(Other.FSize);
  for I := 0 to High(FWords) do FWords[I] := FWords[I] or WordOf(Other, I);
end;

procedure TBits.XorBits(Other: TBits);
var
  I: SizeInt;
begin
  Grow(Other.FSize);
  for I := 0 to High(FWords) do FWords[I] := FWords[I] xor WordOf(Other, I);
end;

function TBits.Equals(Other: TObject): Boolean;
var
  I: SizeInt;
begin
  if not (Other is TBits) then Exit(False);
  for I := 0 to Length(FWords) + Length(TBits(Other).FWords) do
    if WordOf(Self, I) <> WordOf(TBits(Other), I) then Exit(False);
  Result := True;
end;

function TBits.Search(From, Step: LongInt): LongInt;
begin
  Result := From;
  while (Result >= 0) and (Result < FSize) and (Get(Result) <> FWanted) do Inc(Result, Step);
  if Result >= FSize then Result := -1;
  if Result >= 0 then FFound := Result;
end;

function TBits.FindFirstBit(Value: Boolean): LongInt;
begin
  FWanted := Value;
  FFound := -1;
  Result := Search(0, 1);
end;

function TBits.FindNextBit: LongInt; begin if FFound < 0 then Result := -1 else Result := Search(FFound + 1, 1) end;
function TBits.FindPrevBit: LongInt; begin if FFound < 0 then Result := -1 else Result := Search(FFound - 1, -1) end;

function TBits.OpenBit: LongInt;
var
  I: SizeInt;
begin
  I := 0;
  while WordOf(Self, I) = High(QWord) do Inc(I);
  Result := 64 * I + BsfQWord(not WordOf(Self, I));
end;
