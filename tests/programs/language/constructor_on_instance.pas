{ A constructor that is called on an instance still ends in AfterConstruction, or in the destructor. }
{$mode objfpc}
uses SysUtils;
type
  TBase = class
    constructor Create(fails: Boolean); virtual;
    constructor Twice(fails: Boolean);
    procedure Again(fails: Boolean);
    destructor Destroy; override;
    procedure AfterConstruction; override;
    procedure BeforeDestruction; override;
  end;
  TChild = class(TBase)
    constructor Create(fails: Boolean); override;
    procedure AsParent;
  end;

constructor TBase.Create(fails: Boolean); begin if fails then Abort end;
constructor TBase.Twice(fails: Boolean); begin Create(false); Self.Create(fails) end;
procedure TBase.Again(fails: Boolean); begin Create(false); Self.Create(fails) end;
destructor TBase.Destroy; begin write('destroy ') end;
procedure TBase.AfterConstruction; begin write('after ') end;
procedure TBase.BeforeDestruction; begin write('before ') end;
constructor TChild.Create(fails: Boolean); begin write('child '); inherited end;
procedure TChild.AsParent; begin inherited Create(false) end;

var o: TBase;
begin
  o := TBase.Create(false); o.Create(false); o.Twice(false); writeln;
  o.Again(false); with o do Create(false); writeln(o.Create(false) = o);
  try o.Create(true) except writeln('caught') end;
  o := TBase.Twice(false);
  try o.Again(true) except writeln('caught') end;
  o := TChild.Create(false); o.Create(false); TChild(o).AsParent; o.Free; writeln;
end.
