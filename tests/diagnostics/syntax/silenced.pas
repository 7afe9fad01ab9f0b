{ flags: -Wno-W0026 -Werror }
{$warning not shown}
{$push}{$warn W0021 off}
{$first}
{$pop}
{$second}
{$warnings off}
{$third}
begin
end.
