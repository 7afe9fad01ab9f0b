{ Parses nested text in the manner of JSON into objects, and prints it again. Input: 40 }
program Documents;
{$mode objfpc}{$H+}
uses SysUtils, Classes;

type
  EParseError = class(Exception);

  TValue = class
    function AsText: string; virtual; abstract;
  end;

  TWhole = class(TValue)
    Number: Integer;
    function AsText: string; override;
  end;

  TText = class(TValue)
    Text: string;
    function AsText: string; override;
  end;

  TGroup = class(TValue)
    Names: array of string;
    Items: TList;
    constructor Create;
    destructor Destroy; override;
    procedure Add(Name: string; Item: TValue);
    function AsText: string; override;
  end;

  TParser = class
  private
    FSource: string;
    FAt: Integer;
    function Peek: Char;
    procedure Expect(C: Char);
    function ReadQuoted: string;
  public
    constructor Create(Source: string);
    function ReadValue: TValue;
  end;

function TWhole.AsText: string; begin Result := IntToStr(Number) end;
function TText.AsText: string; begin Result := '"' + Text + '"' end;
constructor TGroup.Create; begin Items := TList.Create end;

destructor TGroup.Destroy;
var
  I: Integer;
begin
  for I := 0 to Items.Count - 1 do TValue(Items[I]).Free;
  Items.Free;
  inherited;
end;

procedure TGroup.Add(Name: string; Item: TValue);
begin
  SetLength(Names, Length(Names) + 1);
  Names[High(Names)] := Name;
  Items.Add(Item);
end;

function TGroup.AsText: string;
var
  I: Integer;
begin
  Result := '{';
  for I := 0 to Items.Count - 1 do
  begin
    if I > 0 then Result := Result + ', ';
    Result := Result + '"' + Names[I] + '": ' + TValue(Items[I]).AsText;
  end;
  Result := Result + '}';
end;

constructor TParser.Create(Source: string); begin FSource := Source; FAt := 1 end;

function TParser.Peek: Char;
begin
  while (FAt <= Length(FSource)) and (FSource[FAt] in [' ', #9, #10]) do Inc(FAt);
  if FAt > Length(FSource) then Result := #0 else Result := FSource[FAt];
end;

procedure TParser.Expect(C: Char);
begin
  if Peek <> C then raise EParseError.CreateFmt('%s expected at %d', [C, FAt]);
  Inc(FAt);
end;

function TParser.ReadQuoted: string;
begin
  Expect('"');
  Result := '';
  while FSource[FAt] <> '"' do
  begin
    Result := Result + FSource[FAt];
    Inc(FAt);
  end;
  Inc(FAt);
end;

function TParser.ReadValue: TValue;
var
  First: Integer;
  Name: string;
begin
  case Peek of
    '"': begin
      Result := TText.Create;
      TText(Result).Text := ReadQuoted;
    end;
    '0'..'9': begin
      First := FAt;
      while FSource[FAt] in ['0'..'9'] do Inc(FAt);
      Result := TWhole.Create;
      TWhole(Result).Number := StrToInt(Copy(FSource, First, FAt - First));
    end;
  else
    Expect('{');
    Result := TGroup.Create;
    while Peek <> '}' do
    begin
      Name := ReadQuoted;
      Expect(':');
      TGroup(Result).Add(Name, ReadValue());
      if Peek = ',' then Expect(',');
    end;
    Expect('}');
  end;
end;

var
  Seed: Int64 = 1;

function Next(Limit: Integer): Integer;
begin
  Seed := Seed * 48271 mod 2147483647;
  Result := Seed mod Limit;
end;

function Sample(Depth: Integer): string;
var
  I: Integer;
begin
  if Depth = 0 then
    if Next(2) = 0 then Exit(IntToStr(Next(1000000))) else Exit('"value ' + IntToStr(Next(1000)) + '"');
  Result := '{';
  for I := 0 to 4 + Next(4) do Result := Result + '"key' + IntToStr(Next(100)) + '": ' + Sample(Depth - 1) + ', ';
  Result := Result + '}';
end;

var
  Rounds, Round: Integer;
  Source: string;
  Parser: TParser;
  Root: TValue;
begin
  ReadLn(Rounds);
  Source := Sample(5);
  for Round := 1 to Rounds do
  begin
    Parser := TParser.Create(Source);
    try
      Root := Parser.ReadValue;
      Source := Root.AsText;
      Root.Free;
    finally
      Parser.Free;
    end;
  end;
  WriteLn(Length(Source), ' ', Copy(Source, 1, 200));
end.
