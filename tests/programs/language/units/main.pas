{ test: fpc differs: it loses what a finalization writes to a pipe }
{ Units start in order and end in reverse; the last one used hides the others' names. }
program main;
uses Stack, Tally in 'tally.pas';
begin
  Push(3); Push(4); writeln(Pop, Pop, ' ', Name, ' ', Stack.Name, ' ', Tally.Count)
end.
