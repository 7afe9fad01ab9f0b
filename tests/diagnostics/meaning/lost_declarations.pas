{ Nothing is said of what the two slips have hidden: SysUtils' methods, and the array's bounds. }
program Lost;
uses SysUtils.;

procedure Show(var Row: [First..Last: Integer] of Integer);
begin
  WriteLn(First, Last);
end;

var
  Line: AnsiString;
begin
  WriteLn(Line.Trim, Line.ToUpper);
end.
