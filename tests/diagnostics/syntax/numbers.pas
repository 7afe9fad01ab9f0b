begin
  writeln(3ab);
  writeln(3.0.4);
  writeln(1e5000, #99999999);
  writeln(1 ? 2);
  writeln(1., 7div 2)
end.
