{ test: fpc differs: without CWString it prints question marks, and it takes no wide variable for a narrow one }
{$mode objfpc}{$H+}
uses SysUtils;
procedure Exclaim(var S: string); begin S := S + '!' end;
var U, W: WideString; S: string;
begin
  W := 'café';
  U := UTF8Decode('żółw, café');
  S := U;
  Exclaim(W);
  WriteLn(U, ' ', S, ' ', W, ' ', U + W, ' ', U.Replace('w', 'wie'), ' ', #$20AC'ó', ' ', Format('%s', [U]));
end.
