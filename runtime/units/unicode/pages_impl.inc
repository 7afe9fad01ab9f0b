{ Between UTF-16 and code pages. }

var
  { A source file is in UTF-8. }
  HasUtf8Source: Boolean;

function PageOfFile(var F: Text): TSystemCodePage; external name 'rt_text_code_page'; outputs;

{ The page that a mark stands for. It is CP_ACP only if nothing is known of the system's text. }
function ActualPage(Page: TSystemCodePage): TSystemCodePage;
begin
  Result := Page;
  if (Page = CP_ACP) or (Page = CP_OEMCP) or (Page = CP_NONE) then Result := DefaultSystemCodePage;
  if (Result = CP_ACP) and HasUtf8Source then Result := CP_UTF8;
end;

{ The characters from 128 to 255, or nothing for Latin-1. }
function UpperHalfOf(Page: TSystemCodePage): UnicodeString;
begin
  if Assigned(UnicodeTables.UpperHalf) then Result := UnicodeTables.UpperHalf(Page) else Result := '';
end;

function Marked(const S: RawByteString; Page: TSystemCodePage): RawByteString;
begin
  Result := S;
  if MarkOf(S) = Page then Exit;
  SetLength(Result, Length(Result));
  MarkCodePage(Result, Page);
end;

function Widened(const S: RawByteString): UnicodeString;
var
  Page: TSystemCodePage;
  Upper: UnicodeString;
  I: SizeInt;
begin
  Page := MarkOf(S);
  { As in fpc, without a manager a mark alone does not make bytes UTF-8. }
  if not Assigned(UnicodeTables.UpperHalf) and (Page = CP_UTF8) then Page := CP_ACP;
  Page := ActualPage(Page);
  if Page = CP_UTF8 then Exit(FromUtf8(S));
  Upper := UpperHalfOf(Page);
  SetLength(Result, Length(S));
  for I := 1 to Length(S) do
    if (S[I] < #128) or (Upper = '') then
      PWord(Pointer(Result))[I - 1] := Ord(S[I])
    else
      PWideChar(Result)[I - 1] := Upper[Ord(S[I]) - 127];
end;

function Narrowed(const S: UnicodeString; Page: TSystemCodePage): RawByteString;
var
  Upper: UnicodeString;
  Next, Code: SizeInt;
begin
  if (ActualPage(Page) = CP_UTF8) or (ActualPage(Page) = CP_ACP) then
    Result := ToUtf8(S, ActualPage(CP_ACP) = CP_ACP)
  else
  begin
    Upper := UpperHalfOf(ActualPage(Page));
    Result := '';
    Next := 1;
    while Next <= Length(S) do
    begin
      Code := NextCode(S, Next);
      if (Code >= 128) and (Code <= $FFFF) and (Upper <> '') then
      begin
        Code := IndexWord(Pointer(Upper)^, 128, Code);
        if Code < 0 then Code := Ord('?') else Inc(Code, 128);
      end;
      if Code > 255 then Result := Result + '?' else Result := Result + Chr(Code);
    end;
  end;
  if Page = CP_NONE then Page := CP_ACP;
  MarkCodePage(Result, Page);
end;

function NeedsRecoding(From, Wanted: TSystemCodePage): Boolean;
begin
  Result := Assigned(UnicodeTables.UpperHalf) and (ActualPage(From) <> ActualPage(Wanted));
end;

function Recoded(const S: RawByteString; Page: TSystemCodePage): RawByteString;
begin
  if NeedsRecoding(MarkOf(S), Page) then
    Result := Narrowed(Widened(S), Page)
  else if (Page = CP_ACP) and (MarkOf(S) = CP_UTF8) then
    Result := S
  else
    Result := Marked(S, Page);
end;
