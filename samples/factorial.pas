{ All the digits of 100!, with a dynamic array as a number of any size. }
program Factorial;

{$mode objfpc}

type
  { The decimal digits, lowest first. }
  BigNumber = array of Byte;

procedure Multiply(var Number: BigNumber; Factor: Integer);
var
  Place, Carry: Integer;
begin
  Place := 0;
  Carry := 0;
  while (Place < Length(Number)) or (Carry > 0) do
  begin
    if Place = Length(Number) then SetLength(Number, Place + 1);
    Carry := Carry + Number[Place] * Factor;
    Number[Place] := Carry mod 10;
    Carry := Carry div 10;
    Inc(Place);
  end;
end;

var
  Product: BigNumber;
  N: Integer;

begin
  Product := [1];
  for N := 2 to 100 do Multiply(Product, N);
  WriteLn('100! has ', Length(Product), ' digits:');
  for N := High(Product) downto 0 do
  begin
    Write(Product[N]);
    if N mod 60 = 0 then WriteLn;
  end;
end.
