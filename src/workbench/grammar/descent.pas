// A recursive-descent parser. It reads one line of symbols with blanks between them.
// For a sentence it prints the left parse. For anything else it ends with status 1.
program Descent;

const
  EndOfInput = '';

var
  Line, Next, LeftParse: AnsiString;
  Position, Count: LongInt;

procedure SkipBlanks;
begin
  while (Position <= Length(Line)) and (Line[Position] <= ' ') do
    Position := Position + 1
end;

procedure Advance;
begin
  Next := EndOfInput;
  while (Position <= Length(Line)) and (Line[Position] > ' ') do
  begin
    Next := Next + Line[Position];
    Position := Position + 1
  end;
  SkipBlanks;
  if (Next = '$') and (Position > Length(Line)) then Next := EndOfInput;
  Count := Count + 1
end;

procedure Reject;
begin
  if Next = EndOfInput then
    WriteLn('Rejected at the end of the input')
  else
    WriteLn('Rejected at symbol ', Count, ': ', Next);
  Halt(1)
end;

procedure Expect(const Terminal: AnsiString);
begin
  if Next = Terminal then Advance else Reject
end;

procedure Apply(Rule: LongInt);
var
  Number: AnsiString;
begin
  Str(Rule, Number);
  if LeftParse <> '' then LeftParse := LeftParse + ' ';
  LeftParse := LeftParse + Number
end;

{ procedures }

begin
  ReadLn(Line);
  LeftParse := '';
  Position := 1;
  Count := 0;
  SkipBlanks;
  Advance;
  { start }
  Expect(EndOfInput);
  WriteLn(LeftParse)
end.
