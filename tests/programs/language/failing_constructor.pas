{ test: no leaks }
{ `Fail` makes an object's constructor yield false, and `new` nil. }
type
  PBase = ^TBase; TBase = object constructor Init(Works: Boolean); end;
  PChild = ^TChild; TChild = object(TBase) constructor Init(Works: Boolean); end;
constructor TBase.Init(Works: Boolean); begin if not Works then Fail end;
constructor TChild.Init(Works: Boolean); begin if not inherited Init(Works) then Fail; Write('made ') end;
var P: PChild; B: TBase;
begin
  New(P, Init(False)); WriteLn(P = nil); P := New(PChild, Init(True)); WriteLn(P = nil); Dispose(P);
  WriteLn(B.Init(False), B.Init(True))
end.
