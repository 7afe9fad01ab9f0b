{ test: exit 2 }
program MissingFile;
var F: Text;
begin
  Assign(F, 'data.txt');
  Reset(F);
end.
