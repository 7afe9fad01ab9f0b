{ Forms of classes and properties that larger programs rely on. }
{$mode objfpc}{$H+}{$modeswitch advancedrecords}
type
  TLate = class;
  TPoint = record X, Y: Integer; class var Origin: TPoint; end;
const Apart = 1;
type
  TLate = class
  type
    TInner = class end;
  strict private
    type TCount = Byte;
  private
    FGrid: array[1..2, Boolean] of TPoint;
    class var FCorner: TPoint;
    function Word(N: TCount): Word;
    function Twice(N: Word): Word;
  protected
    function GetName: string; virtual;
  public
    Own: Integer;
    constructor Create(Fails: Boolean = False);
    destructor Destroy; override;
    class procedure Greet; virtual;
    class procedure Start; static;
    function GetEnumerator: TLate;
    function MoveNext: Boolean;
    property Current: Integer read Own;
    property Last: Integer read FGrid[2, True].Y write FGrid[2][True].Y;
    property Name: string read GetName;
    procedure Step(By: Integer = 7); virtual; overload;
  end;
  {$M+}
  TChild = class(TLate)
  protected
    function GetName: string; override;
  public
    procedure Step(By: Integer); override; overload;
    function Inherit: string;
  published
    procedure First;
    procedure Second;
  end;

function TLate.Word(N: TCount): System.Word;
  function Inner(M: TCount): TCount; begin Result := M + 1 end;
begin Result := Twice(Inner(N)) end;
function TLate.Twice(N: System.Word): System.Word; begin Result := 2 * N end;
function TLate.GetName: string; begin Result := 'late'; WriteLn('asked') end;
constructor TLate.Create(Fails: Boolean); begin if Fails then Fail end;
destructor TLate.Destroy; begin WriteLn('destroyed') end;
class procedure TLate.Greet; begin WriteLn(ClassName, ' greets from ', {$I %CURRENTROUTINE%}) end;
class procedure TLate.Start; begin Greet end;
function TLate.GetEnumerator: TLate; begin Result := nil end;
function TLate.MoveNext: Boolean; begin Result := True end;
procedure TLate.Step(By: Integer); begin WriteLn('late ', By) end;
function TChild.GetName: string; begin Result := 'child' end;
procedure TChild.Step(By: Integer); begin WriteLn('child ', By) end;
function TChild.Inherit: string; begin Result := inherited Name end;
procedure TChild.First; begin WriteLn('first') end;
procedure TChild.Second; begin WriteLn('second') end;

type
  TEntry = packed record Name: PShortString; Code: Pointer end;
  TTable = packed record Count: DWord; Entries: array[0..1] of TEntry end;

var
  Kind: class of TLate;
  Late: TLate;
  Child: TChild;
  Table: ^TTable;
  I: Integer;
begin
  Kind := TChild;
  Late := TLate.Create;
  Late.Last := 5; TLate.FCorner.Y := 6; TPoint.Origin.X := 8; Late.Own := 9;
  WriteLn(Late.FGrid[2, True].Y, TLate.FCorner.Y, TPoint.Origin.X, Late.Own, ' ', Late.Word(3));
  Late.Name;
  for I in Late do WriteLn('never');
  WriteLn(TLate.Create(True) = nil, ' ', TLate.TInner.ClassName);
  TChild.Start;
  Child := TChild(Kind.Create);
  Child.Step;
  WriteLn(Child.Inherit);
  Table := PVmt(Kind)^.vMethodTable;
  for I := 0 to Table^.Count - 1 do
    WriteLn(Table^.Entries[I].Name^, ' ', Table^.Entries[I].Code = Kind.MethodAddress(Table^.Entries[I].Name^));
  WriteLn(PVmt(Kind)^.vParent^.vClassName^, ' ', PVmt(Kind)^.vParent^.vMethodTable = nil);
  Child.Free;
  Late.Free
end.
