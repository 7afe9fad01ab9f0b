{ flags: -M iso }
program strict(output);
uses crt;
var two_words, n: integer;
begin
  n := 2 * -3;
  n += 10div 2;
  writeln('', #65);
  n := n shl 1;
  case n of
    1: n := 2;;
    otherwise n := 0
  end
end.
