{ The address of an open parameter. }
{$T+}{$P+}
procedure Third(var row: array of LongInt);
begin
  (@row)^[1] := 9;
  writeln((@row)^[2], ' ', row[1], ' ', PLongInt(@row)^);
end;

procedure Second(var s: OpenString); begin writeln((@s)^[2], ' ', Length((@s)^)) end;

var a: array[1..4] of LongInt = (5, 6, 7, 8); s: string[5] = 'abc';
begin Third(a); Second(s) end.
