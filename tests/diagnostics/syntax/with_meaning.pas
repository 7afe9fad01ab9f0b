var , total: integer;
  name: string;
begin
  count := 1;
  total := 'one';
  total := name name + 1;
  writeln(totl)
  writeln(name)
end.
