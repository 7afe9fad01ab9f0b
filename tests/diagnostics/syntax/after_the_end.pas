procedure p;
begin
end.

begin
  writeln("read")
end.
This isn't read: "?" {
