{ flags: --error-format short -Werror=all -WW0314 }
var i: integer;
begin
  i := 1
end.
