{ flags: --error-format json }
begin
  if true then
    writeln('é');
  else
    writeln("no")
end.
