var Name: string;
begin
  Write('Name? ');
  ReadLn(Name);
  WriteLn('Hello, ', Name);
end.
