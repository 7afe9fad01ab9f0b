{ `concat` of array literals keeps their order and their repeated elements. }
type
  TNumbers = array of longint;

procedure show(const numbers: TNumbers);
var n: longint;
begin
  for n in numbers do write(n, ' ');
  writeln('(', length(numbers), ')')
end;

var
  a: TNumbers;
  words: array of ansistring;
begin
  a := concat([3, 1], [3]);
  show(a);
  show(concat([7], [8], a, [9], [9]));
  a := concat([70000]);
  show(a);
  words := concat(['one', 'two'], ['three']);
  writeln(words[0], ' ', words[2], ' ', length(words))
end.
