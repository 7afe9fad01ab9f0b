{$mode objfpc}
type
  TPlain = object A: LongInt; B: Byte end;
  TVirtual = object(TPlain) C: Byte; constructor Init; function Name: Char; virtual; end;
  THeir = object(TVirtual) D: Word; function Name: Char; virtual; end;
  TTight = packed object A: Byte; constructor Init; function Name: Char; virtual; end;
  TBase = class A: Byte end;
  TChild = class(TBase) B: Byte end;
  TPackedClass = packed class A: Byte; B: LongInt end;
  TInner = packed record X: LongInt; Y: Byte end;
  TOuter = record B: Byte; Inner: TInner; Log: Text end;
  {$packrecords 4}
  TUnion = record B: Byte; case Boolean of False: (C: Char); True: (D: Char) end;

constructor TVirtual.Init; begin end;
function TVirtual.Name: Char; begin Result := 'v' end;
function THeir.Name: Char; begin Result := 'h' end;
constructor TTight.Init; begin end;
function TTight.Name: Char; begin Result := 't' end;

var Heir: THeir; Tight: TTight; Child: TChild; Outer: TOuter; Union: TUnion; Some: ^TVirtual;
begin
  WriteLn(SizeOf(TPlain), ' ', SizeOf(TVirtual), ' ', SizeOf(THeir), ' ', SizeOf(TTight));
  Heir.Init; Tight.Init; Some := @Heir;
  WriteLn(PPointer(@Heir)[2] = TypeOf(THeir), PPointer(PByte(@Tight) + 1)^ = TypeOf(TTight), Some^.Name, Tight.Name);
  WriteLn(SizeOf(Some^));
  Child := TChild.Create;
  WriteLn(TBase.InstanceSize, ' ', TChild.InstanceSize, ' ', TPackedClass.InstanceSize, ' ', PByte(@Child.B) - PByte(Child));
  Child.Free;
  WriteLn(SizeOf(Outer), ' ', PByte(@Outer.Inner) - PByte(@Outer), ' ', SizeOf(Union), ' ', PByte(@Union.C) - PByte(@Union));
end.
