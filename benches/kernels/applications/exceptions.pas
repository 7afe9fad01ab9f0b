{ Validates orders, of which every other one raises an exception a few calls deep. Input: 2000000 }
program Exceptions;
{$mode objfpc}{$H+}
uses SysUtils;

type
  EOrder = class(Exception);
  EQuantity = class(EOrder);
  ECredit = class(EOrder);

var
  Open, Accepted, Refused, Letters: Int64;

procedure CheckQuantity(Order: Integer);
begin
  if Order mod 4 = 1 then raise EQuantity.Create('too many');
end;

procedure CheckCredit(Order, Depth: Integer);
begin
  if Depth > 0 then CheckCredit(Order, Depth - 1) else if Order mod 4 = 3 then raise ECredit.Create('no credit');
  Inc(Letters);
end;

procedure Validate(Order: Integer);
begin
  Inc(Open);
  try
    CheckQuantity(Order);
    CheckCredit(Order, 3);
  finally
    Dec(Open);
  end;
end;

procedure Process(Order: Integer);
begin
  try
    Validate(Order);
    Inc(Accepted);
  except
    on Error: EQuantity do Inc(Letters, Length(Error.Message));
  end;
end;

var
  Count, Order: Integer;
begin
  ReadLn(Count);
  for Order := 1 to Count do
    try
      Process(Order);
    except
      on EConvertError do Halt(1);
      on EOrder do Inc(Refused);
    end;
  WriteLn(Open, ' ', Accepted, ' ', Refused, ' ', Letters);
end.
