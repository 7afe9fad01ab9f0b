function ExtractStrings(Separators, Blanks: TSysCharSet; Content: PChar; Strings: TStrings;
  AddsEmpty: Boolean): LongInt;
var
  Start: PChar;
  Quote: Char;
  Piece: string;
begin
  Result := 0;
  if Content = nil then Exit;
  Separators := Separators + [#10, #13] - ['''', '"'];
  repeat
    while (Content^ <> #0) and (Content^ in Blanks) do Inc(Content);
    Start := Content;
    Quote := #0;
    while (Content^ <> #0) and ((Quote <> #0) or not (Content^ in Separators)) do
    begin
      if Content^ = Quote then Quote := #0 else if (Quote = #0) and (Content^ in ['''', '"']) then Quote := Content^;
      Inc(Content);
    end;
    SetString(Piece, Start, Content - Start);
    if (Piece <> '') or AddsEmpty then
    begin
      if Strings <> nil then Strings.Add(Piece);
      Inc(Result);
    end;
    Inc(Content);
  until Content[-1] = #0;
end;

procedure BinToHex(Bytes, Digits: PChar; Count: LongInt);
var
  I: LongInt;
  Pair: string[2];
begin
  for I := 0 to Count - 1 do
  begin
    Pair := HexStr(Ord(Bytes[I]), 2);
    Move(Pair[1], Digits[2 * I], 2);
  end;
end;

function LineStart(Buffer, Position: PChar): PChar;
begin
  Result := Position;
  while (Result > Buffer) and (Result[-1] <> #10) do Dec(Result);
end;
