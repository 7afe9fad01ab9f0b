{ test: flags -Werror }
{ A static member needs only the type of the variable before it, so that is not read. }
{$mode delphi}
type
  TCounter = class
    class var FCount: longint;
    class procedure SetCount(value: longint); static;
    class property Count: longint read FCount write SetCount;
  end;

class procedure TCounter.SetCount(value: longint);
begin
  FCount := value
end;

var counter: TCounter;
begin
  counter.Count := 3;
  counter.SetCount(counter.Count + 1);
  writeln(counter.Count)
end.
