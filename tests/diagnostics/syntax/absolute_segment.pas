var screen: array[0..3999] of byte absolute $B800:0;
begin
end.
