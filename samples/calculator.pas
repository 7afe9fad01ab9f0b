{ Works out one expression on each line of its input, by recursive descent: one function for each rule of

    expression = term (("+" | "-") term)*
    term       = factor (("*" | "/") factor)*
    factor     = number | "-" factor | "(" expression ")"

  Try: echo '2 * (3 + 4)' | pascalina run samples/calculator.pas }
program Calculator;

{$mode objfpc}{$H+}

uses SysUtils;

type
  ESyntax = class(Exception);

function Evaluate(const Line: string): Double;
const
  EndOfLine = #0;
var
  Position: Integer;

  function Next: Char;
  begin
    while (Position <= Length(Line)) and (Line[Position] = ' ') do Inc(Position);
    if Position > Length(Line) then Result := EndOfLine else Result := Line[Position];
  end;

  function Accept(Symbol: Char): Boolean;
  begin
    Result := Next = Symbol;
    if Result then Inc(Position);
  end;

  procedure Expected(const What: string);
  begin
    raise ESyntax.CreateFmt('expected %s at column %d', [What, Position]);
  end;

  function Number: Double;
  var
    Start: Integer;
  begin
    Start := Position;
    while (Position <= Length(Line)) and (Line[Position] in ['0'..'9', '.']) do Inc(Position);
    if not TryStrToFloat(Copy(Line, Start, Position - Start), Result) then Expected('a number');
  end;

  function Expression: Double; forward;

  function Factor: Double;
  begin
    if Accept('-') then Exit(-Factor());
    if not Accept('(') then Exit(Number);
    Result := Expression;
    if not Accept(')') then Expected('")"');
  end;

  function Term: Double;
  begin
    Result := Factor;
    while Next in ['*', '/'] do
      if Accept('*') then Result := Result * Factor
      else if Accept('/') then Result := Result / Factor;
  end;

  function Expression: Double;
  begin
    Result := Term;
    while Next in ['+', '-'] do
      if Accept('+') then Result := Result + Term
      else if Accept('-') then Result := Result - Term;
  end;

begin
  Position := 1;
  Result := Expression;
  if Next <> EndOfLine then Expected('an operator');
end;

var
  Line: string;

begin
  while not Eof do
  begin
    ReadLn(Line);
    try
      Write(Line);
      WriteLn(' = ' + FloatToStr(Evaluate(Line)));
    except
      on Error: ESyntax do WriteLn(': ', Error.Message);
      on EMathError do WriteLn(': that has no value');
    end;
  end;
end.
