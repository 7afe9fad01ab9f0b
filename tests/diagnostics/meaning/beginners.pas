type TPupil = record age: integer end;
var n: integer; c: char; pupils: array[1..3] of TPupil;
procedure Show(a, b: integer); begin Later(a + b) end;
procedure Later(a: integer); begin writeln(a) end;
begin
  Show(n, n: integer);
  if c in ['a'-'z'] then writeln;
  readln('Age: ', n);
  age := 3;
  pupils.age := 3;
  TPupil.age := 3;
  c := 'я'
end.
