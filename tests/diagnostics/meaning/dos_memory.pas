var screen: byte absolute $B800;
begin
  Port[$60] := screen
end.
