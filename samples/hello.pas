{ The smallest program: a good one to follow through the compiler with --emit. }
program Hello;
begin
  WriteLn('Hello, world!');
end.
