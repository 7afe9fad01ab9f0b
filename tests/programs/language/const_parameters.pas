{ test: no leaks }
{ Which `const` parameters keep their value when the caller's variable changes. }
{$mode objfpc}
type
  TComplex = record re, im: Double end;
  TShape = object n: LongInt end;
  TSmall = record a, b, c: Byte end;
  TSixteen = record a: array[0..15] of Byte end;
  TSeventeen = record a: array[0..16] of Byte end;
  TAligned = packed record a: LongInt; b: Byte end;
  TAskew = packed record a: Byte; b: LongInt end;
  TVariant = record case Byte of 0: (a: LongInt); 1: (d: Double; e: Word) end;
  TNamed = record a: LongInt; s: AnsiString end;
  TShort = record a: Byte; s: string[3] end;
  TWithObject = record o: TShape end;
  TPair = array[0..1] of Byte;
  TText = string[3];
  TFew = set of 0..31;
  TMany = set of Char;
  TMethod = procedure of object;
var
  z: TComplex; memory: array[0..7] of Int64;

procedure Multiply(const a, b: TComplex; var r: TComplex);
begin r.re := a.re * b.re - a.im * b.im; r.im := a.re * b.im + a.im * b.re end;

procedure Square(const a: TComplex); inline;
begin z.re := a.re * a.re - a.im * a.im; z.im := 2 * a.re * a.im end;

procedure Probe(const name: string; const x);
begin
  memory[0] := 1;
  if Byte(x) = 1 then writeln(name, ' by address') else writeln(name, ' by value');
  memory[0] := 0;
end;

procedure TakeShape(const x: TShape); begin Probe('TShape', x) end;
procedure TakeSmall(const x: TSmall); begin Probe('TSmall', x) end;
procedure TakeSixteen(const x: TSixteen); begin Probe('TSixteen', x) end;
procedure TakeSeventeen(const x: TSeventeen); begin Probe('TSeventeen', x) end;
procedure TakeAligned(const x: TAligned); begin Probe('TAligned', x) end;
procedure TakeAskew(const x: TAskew); begin Probe('TAskew', x) end;
procedure TakeVariant(const x: TVariant); begin Probe('TVariant', x) end;
procedure TakeNamed(const x: TNamed); begin Probe('TNamed', x) end;
procedure TakeShort(const x: TShort); begin Probe('TShort', x) end;
procedure TakeWithObject(const x: TWithObject); begin Probe('TWithObject', x) end;
procedure TakePair(const x: TPair); begin Probe('TPair', x) end;
procedure TakeText(const x: TText); begin Probe('TText', x) end;
procedure TakeFew(const x: TFew); begin Probe('TFew', x) end;
procedure TakeMany(const x: TMany); begin Probe('TMany', x) end;
procedure TakeMethod(const x: TMethod); begin Probe('TMethod', x) end;
procedure TakeReference(constref x: TSmall); begin Probe('constref', x) end;

begin
  z.re := 1; z.im := 2; Multiply(z, z, z); writeln(z.re:0:1, ' ', z.im:0:1);
  Square(z); writeln(z.re:0:1, ' ', z.im:0:1);
  TakeShape(TShape(Pointer(@memory)^));
  TakeSmall(TSmall(Pointer(@memory)^));
  TakeSixteen(TSixteen(Pointer(@memory)^));
  TakeSeventeen(TSeventeen(Pointer(@memory)^));
  TakeAligned(TAligned(Pointer(@memory)^));
  TakeAskew(TAskew(Pointer(@memory)^));
  TakeVariant(TVariant(Pointer(@memory)^));
  TakeNamed(TNamed(Pointer(@memory)^));
  TakeShort(TShort(Pointer(@memory)^));
  TakeWithObject(TWithObject(Pointer(@memory)^));
  TakePair(TPair(Pointer(@memory)^));
  TakeText(TText(Pointer(@memory)^));
  TakeFew(TFew(Pointer(@memory)^));
  TakeMany(TMany(Pointer(@memory)^));
  TakeMethod(TMethod(Pointer(@memory)^));
  TakeReference(TSmall(Pointer(@memory)^));
end.
