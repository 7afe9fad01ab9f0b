function htonl(X: Cardinal): Cardinal; begin Result := SwapEndian(X) end;
function ntohl(X: Cardinal): Cardinal; begin Result := SwapEndian(X) end;
function htons(X: Word): Word; begin Result := SwapEndian(X) end;
function ntohs(X: Word): Word; begin Result := SwapEndian(X) end;
function HostToNet(X: LongInt): LongInt; begin Result := SwapEndian(X) end;
function NetToHost(X: LongInt): LongInt; begin Result := SwapEndian(X) end;
function ShortHostToNet(X: Word): Word; begin Result := SwapEndian(X) end;
function ShortNetToHost(X: Word): Word; begin Result := SwapEndian(X) end;
function HostToNet(X: in_addr): in_addr; begin Result.s_addr := SwapEndian(X.s_addr) end;
function NetToHost(X: in_addr): in_addr; begin Result.s_addr := SwapEndian(X.s_addr) end;

function NetAddrToStr(Address: in_addr): AnsiString;
begin
  with Address do WriteStr(Result, s_bytes[1], '.', s_bytes[2], '.', s_bytes[3], '.', s_bytes[4]);
end;

function HostAddrToStr(Address: in_addr): AnsiString; begin Result := NetAddrToStr(HostToNet(Address)) end;

function TryStrToHostAddr(Text: AnsiString; out Address: in_addr): Boolean;
var
  Whole, Part, Digits, Parts: Cardinal;
  C: Char;
begin
  Address.s_addr := 0;
  for C in Text + '.' do
    if (C in ['0'..'9']) and (Digits < 3) then
    begin
      Part := 10 * Part + Ord(C) - Ord('0');
      Inc(Digits);
    end
    else
    begin
      if (C <> '.') or (Digits = 0) or (Part > 255) then Exit(False);
      Whole := Whole shl 8 or Part;
      Inc(Parts);
      Part := 0;
      Digits := 0;
    end;
  Result := Parts = 4;
  if Result then Address.s_addr := Whole;
end;

function StrToHostAddr(Text: AnsiString): in_addr; begin TryStrToHostAddr(Text, Result) end;
function StrToNetAddr(Text: AnsiString): in_addr; begin Result := HostToNet(StrToHostAddr(Text)) end;

function HostAddrToStr6(Address: in6_addr): AnsiString;
var
  I, Run, Longest, Last: SizeInt;
begin
  { The longest run of zeros is left out. }
  for I := 0 to 7 do
  begin
    if Address.u6_addr16[I] = 0 then Inc(Run) else Run := 0;
    if Run <= Longest then Continue;
    Longest := Run;
    Last := I;
  end;
  Result := '';
  for I := 0 to 7 do
    if (Longest = 0) or (I > Last) or (I <= Last - Longest) then
    begin
      if (I > 0) and (Result[Length(Result)] <> ':') then Result := Result + ':';
      Result := Result + HexStr(ntohs(Address.u6_addr16[I]), 4);
    end
    else if I = Last then
      Result := Result + '::';
end;

{ Reads groups with a colon between them, of which the last may be an IPv4 address. Gives how many, or -1. }
function ReadGroups(Text: AnsiString; out Address: in6_addr): SizeInt;
var
  Group: AnsiString;
  Value: Word;
  Wrong: LongInt;
  Short: in_addr;
begin
  Result := 0;
  if Text <> '' then Text := Text + ':';
  while Text <> '' do
  begin
    Group := Copy(Text, 1, Pos(':', Text) - 1);
    Delete(Text, 1, Length(Group) + 1);
    if (Text = '') and (Result <= 6) and TryStrToHostAddr(Group, Short) then
    begin
      PCardinal(@Address.u6_addr16[Result])^ := htonl(Short.s_addr);
      Exit(Result + 2);
    end;
    Val('$' + Group, Value, Wrong);
    if (Wrong <> 0) or not (Length(Group) in [1..4]) or (Result = 8) then Exit(-1);
    Address.u6_addr16[Result] := htons(Value);
    Inc(Result);
  end;
end;

function TryStrToHostAddr6(Text: AnsiString; out Address: in6_addr): Boolean;
var
  Gap, Before, After: SizeInt;
  Tail: in6_addr;
begin
  Address := Default(in6_addr);
  Gap := Pos('::', Text);
  if Gap = 0 then
    Result := ReadGroups(Text, Address) = 8
  else
  begin
    Before := ReadGroups(Copy(Text, 1, Gap - 1), Address);
    After := ReadGroups(Copy(Text, Gap + 2, Length(Text)), Tail);
    Result := (Before >= 0) and (After >= 0) and (Before + After < 8);
    if Result then Move(Tail, Address.u6_addr16[8 - After], 2 * After);
  end;
  if not Result then Address := Default(in6_addr);
end;

function StrToHostAddr6(Text: AnsiString): in6_addr; begin TryStrToHostAddr6(Text, Result) end;
function StrToNetAddr6(Text: AnsiString): in6_addr; begin TryStrToHostAddr6(Text, Result) end;
function NetAddrToStr6(Address: in6_addr): AnsiString; begin Result := HostAddrToStr6(Address) end;
