procedure first;
begin
  writeln(1);

procedure second;
begin
  if true then begin
    writeln(2);
  writeln(3)
end;

procedure third;
begin
  writeln(4);

begin
  first
end.
