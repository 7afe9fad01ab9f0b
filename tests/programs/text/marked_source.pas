{ The byte order mark tells that literals are UTF-8. }
{$mode objfpc}{$H+}
const Turtle = 'żółw';
var U: UnicodeString; S: string;
begin
  U := Turtle; S := Turtle + '!';
  WriteLn(U[1] = 'ż', Length(U), Length(S), ' ', Ord(U[3]), ' ', S, ' ', UTF8Encode(Copy(U, 2, 2)));
end.
