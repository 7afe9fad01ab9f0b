{ The least precision of literals, Delphi's casts between reals, and values at the edges. }
program RealSwitches;
{$mode delphi}

var
  S: Single; D: Double; R: Real; K: Comp; C: Currency; N: Int64; I: LongInt;

procedure Kind(X: Single); overload; begin Write('S') end;
procedure Kind(X: Double); overload; begin Write('D') end;
procedure Kind(X: Extended); overload; begin Write('E') end;

procedure Name(X: Real); overload; begin Write('real ') end;
procedure Name(X: Double); overload; begin Write('double ') end;

begin
  I := 3 + ParamCount; S := I; D := I; R := I;
  Kind(S * S); Kind(S * 0.5); Kind(D / I); Kind(I / I); Kind(0.5); WriteLn;
  {$push} {$minfpconstprec 64}
  Kind(S * S); Kind(S * 0.5); Kind(0.5); Kind(0.1); Kind(16777217.0); WriteLn(1.0 / S);
  {$pop}
  Name(R); Name(D); WriteLn;

  K := Comp(D); C := Currency(D); N := 25000;
  WriteLn(K: 0: 0, ' ', C: 0: 4, ' ', Double(K): 0: 1, ' ', Currency(N): 0: 1, ' ', Comp(N): 0: 0);

  C := 922337203685.47;
  WriteLn(Trunc(C * 10000), ' ', Round(-10000 * C), ' ', C * 20000 > C, ' ', C * (I * 10000) / 60000: 0: 3);

  { Each is exactly halfway between two numbers of 17 digits. }
  for I := 0 to 7 do
  begin
    D := I + (2 * I + 1) / 131072;
    WriteLn(D);
  end;
end.
