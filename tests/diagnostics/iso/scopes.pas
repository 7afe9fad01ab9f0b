{ flags: -M iso }
program scopes(output, missing);
type size = integer;
  cell = record next: ^size; size: integer end;
procedure p(size: size); begin end;
procedure q; var a: size; size: char; begin end;
begin
  scopes := 1;
  readln
end.
