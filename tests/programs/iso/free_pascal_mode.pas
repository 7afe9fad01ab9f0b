{ test: flags -Fasysutils,baseunix,unix }
{$mode iso}{$Q+}{$R+}
program lenient(output);
label 9;
type
  string = packed array[1..4] of char;
  link = @cell;
  cell = packed record small: 0..7; big: 0..1000; case boolean of true: (b0, b1: 0..255); false: (h: 0..65535) end;
var
  unit: string; p: link; words: file of cell; name_of_file: shortstring; caught, n: integer; address: pointer;
  arguments: array[0..1] of pchar;

procedure catch(signal: integer); interrupt; begin caught := signal end;
procedure leave; begin goto 9 end;

begin
  unit := 'text'; new(p); p^.small := 5; p^.big := 999; p^.h := $1234; address := @n; n := 7;
  writeln(unit:2, sizeof(cell), p^.b1:3, -n mod 3, (-n) mod 3, round(2.5):2, odd(n), ' ', shortstring(IntToStr(n)), address <> nil);
  str(n, name_of_file); writeln(name_of_file);
  case n of 1: writeln('one'); else writeln('other') end;
  assign(words, 'cells'); rewrite(words); words^ := p^; put(words); close(words);
  reset(words); writeln(words^.big, eof(words)); get(words); get(words); writeln(eof(words)); close(words); erase(words);
  fpSignal(SIGUSR1, SignalHandler(catch)); fpKill(fpGetPid, SIGUSR1); writeln(caught, fpGetErrno);
  arguments[0] := 'none'; arguments[1] := nil; writeln(fpExecVP('no such program', arguments));
  leave; writeln('not reached');
9: end.
