{ test: no leaks }
{ With SysUtils, run-time errors are exceptions. }
{$mode objfpc}{$H+}{$R+}{$Q+}{$C+}
uses SysUtils;
var I, Zero: Integer; D: Double; P: PInteger; F: Text; A: array[1..3] of Byte; Call: TProcedure;
begin
  Zero := ParamCount;
  P := nil;
  Call := nil;
  for I := 1 to 13 do
    try
      D := Zero;
      case I of
        1: WriteLn(5 div Zero);
        2: WriteLn(P^);
        3: WriteLn(1 / D);
        4: WriteLn(Sqrt(D - 1));
        5: begin D := 1e300; WriteLn(D * D) end;
        6: WriteLn(A[Zero]);
        7: WriteLn(High(Int64) + (Zero + 1));
        8: begin Assign(F, 'missing'); Reset(F) end;
        9: ReadStr('word', Zero);
        10: Assert(Zero = 1, 'not one');
        11: Call();
        12: FillChar(P^, 100 + Zero, 0);
        13: Abort;
      end;
    except
      on E: EInOutError do WriteLn(E.ErrorCode, ' ', E.Message);
      on E: Exception do WriteLn(E.ClassName, ': ', E.Message);
    end;
  try Abort except WriteLn(ExceptAddr <> nil) end;
end.
