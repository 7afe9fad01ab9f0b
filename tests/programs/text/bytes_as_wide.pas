{ Without a code page or CWString, each byte is one unit. }
{$mode objfpc}{$H+}
var U: UnicodeString; S: string; I: Integer;
begin
  U := 'żółw'; WriteLn(U, Length(U));
  ReadLn(U); for I := 1 to Length(U) do Write(U[I]); WriteLn(Length(U));
  S := U; U := UTF8Decode(S); WriteLn(Length(S), ' ', Length(U), ' ', Ord(U[2]), ' ', UTF8Encode(U), DefaultSystemCodePage);
end.
