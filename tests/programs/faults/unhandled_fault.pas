{ test: exit 217 }
program UnhandledFault;
uses SysUtils;
var F: Text;
begin
  Assign(F, 'data.txt');
  Reset(F);
end.
