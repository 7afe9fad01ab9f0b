{ test: exit 227 }
program Assertion;
{$C+}
begin
  Assert(ParamCount > 0, 'an argument is needed');
end.
