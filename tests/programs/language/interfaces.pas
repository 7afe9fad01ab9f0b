{ test: flags --checks all; no leaks }
{$mode objfpc}{$H+}
uses SysUtils;
type
  ILate = interface;
  IName = interface ['{11111111-2222-3333-4444-555555555555}']
    function GetName: string;
    procedure SetName(const Value: string);
    property Name: string read GetName write SetName;
  end;
  IPet = interface(IName) ['{21111111-2222-3333-4444-555555555555}']
    function Sum(const Items: array of Integer; Scale: Double; var Calls: Integer): Double;
  end;
  ILate = interface ['{31111111-2222-3333-4444-555555555555}'] function GetName: string; end;
  IWalk = interface function MoveNext: Boolean; function Step: Integer; property Current: Integer read Step; end;
  {$interfaces corba}
  IRaw = interface ['raw'] function Size(Text: ShortString): Integer; end;
  {$interfaces com}
  TPet = class(TInterfacedObject, IName, IPet, ILate, IWalk, IRaw)
    FName: string; Steps: Integer; Friend: IName;
    constructor Create(const N: string);
    destructor Destroy; override;
    function GetName: string; virtual;
    procedure SetName(const Value: string);
    function Sum(const Items: array of Integer; Scale: Double; var Calls: Integer): Double;
    function ILate.GetName = LateName;
    function LateName: string;
    function MoveNext: Boolean; function Step: Integer;
    function Size(Text: ShortString): Integer;
    function GetEnumerator: IWalk;
  end;
  TDog = class(TPet) Toy: IName; function GetName: string; override; end;
  THome = class(TInterfacedObject, IName, ILate)
    FPet: IPet;
    function Late: ILate;
    property Pet: IPet read FPet implements IName;
    property Other: ILate read Late implements ILate;
  end;
  TCouple = record A, B: IName end;
  TPets = array of IName;

constructor TPet.Create(const N: string); begin FName := N; Write('+', N, ' ') end;
destructor TPet.Destroy; begin Write('-', FName, ' '); Flush(Output) end;
function TPet.GetName: string; begin Result := FName end;
procedure TPet.SetName(const Value: string); begin FName := Value end;
function TPet.LateName: string; begin Result := 'late ' + FName end;
function TPet.MoveNext: Boolean; begin Inc(Steps); Result := Steps < 3 end;
function TPet.Step: Integer; begin Result := Steps end;
function TPet.Size(Text: ShortString): Integer; begin Text := Text + '!'; Result := Length(Text) end;
function TPet.GetEnumerator: IWalk; begin Result := TPet.Create('walk') end;
function TPet.Sum(const Items: array of Integer; Scale: Double; var Calls: Integer): Double;
begin Inc(Calls); Result := (Items[0] + Items[High(Items)]) * Scale end;
function TDog.GetName: string; begin Result := 'dog ' + FName end;
function THome.Late: ILate; begin Result := FPet as ILate end;

var Global, Second: IName; Ended: Integer;
function Make(const N: string): IName; begin Result := TPet.Create(N) end;
function Couple(const N: string): TCouple; begin Result.A := TPet.Create(N) end;
function Same(X: IName): IName; begin Result := X end;
procedure Take(X: IName); begin Write('taken ') end;
procedure Fail(const X: IName); var Own: IName; begin Own := Make('own'); raise Exception.Create(X.Name) end;

procedure Calls;
var Pet: IPet; Name: IName; Get: function: string of object; N: Integer; Dog: TDog; Raw: IRaw; Guid: TGuid;
begin
  Dog := TDog.Create('d'); Pet := Dog; Name := Pet; N := 0; Get := @Name.GetName;
  Name.Name := 'rex';
  WriteLn(Pet.Name, ' ', Get(), ' ', Pet.Sum([1, 2, 3], 0.5, N):0:1, N, ' ', (Pet as ILate).GetName, ' ', Pet = Name, Pet = IPet(Dog));
  Raw := Dog as IRaw;
  WriteLn(Raw.Size('abc'), Name is IPet, Name is TDog, Name is THome, (Name as TPet) = Dog, Supports(TPet, ILate), Supports(THome, IPet));
  Guid := IPet;
  WriteLn(GUIDToString(Guid), IsEqualGUID(StringToGUID(GUIDToString(Guid)), IPet), Supports(Dog, IRaw, Raw), Dog.GetInterface(StringToGUID('{41111111-2222-3333-4444-555555555555}'), Name), Name = nil);
  for N in Dog do Write(N, ' ');
  Dog.Toy := TPet.Create('toy'); Dog.Friend := TPet.Create('friend');
end;

procedure Delegation;
var Home: THome; Whole: IUnknown; Name: IName;
begin
  Home := THome.Create; Whole := Home; Home.FPet := TPet.Create('cat'); Name := Home;
  Write(Name.Name, ' ', (Whole as ILate).GetName, ' ');
  try Write((Whole as IPet).Name) except on E: EInvalidCast do Write(E.ClassName, ' ') end;
end;

procedure Temporaries;
var Local: IName; Two: TCouple;
begin
  Local := Make('a'); Local := nil; Write('| ');
  Make('dropped'); Write('| ');
  Global := Make('b'); Global := nil; Write('| ');
  Take(TPet.Create('c')); Write('| ');
  Two := Couple('d'); Two.A := nil; Write('| ');
  Local := TPet.Create('e'); Local := Same(Local); Local := nil; Write('| ');
  Local := TPet.Create('f'); Two.B := TPet.Create('g');
end;

procedure Arrays;
var Pets, More: TPets; Pet: IName;
begin
  SetLength(Pets, 3); Pets[0] := TPet.Create('0'); Pets[1] := TPet.Create('1'); Pets[2] := TPet.Create('2');
  More := Copy(Pets, 0, 1); SetLength(Pets, 2);
  for Pet in Pets do Write(Pet.Name, ' ');
  Pet := nil; Pets := nil; Write('| ');
end;

type TCounter = class(TInterfacedObject) destructor Destroy; override; end;
destructor TCounter.Destroy; begin Inc(Ended) end;
procedure SeenByTheOptimiser;
var Some: array of IUnknown; One: IUnknown; I: Integer;
begin
  for I := 1 to 3 do
  begin
    SetLength(Some, 1); Some[0] := TCounter.Create; One := TCounter.Create;
    Ended := 10 * I; Some := nil; Write(Ended, ' '); One := nil; Write(Ended, ' ');
  end;
end;

procedure Unwinding;
var Held: IName;
begin
  Held := TPet.Create('held');
  try Fail(Held) except on E: Exception do Write(E.Message, ' ') end;
end;

begin
  Calls; WriteLn; Delegation; WriteLn; Temporaries; WriteLn; Arrays; WriteLn; SeenByTheOptimiser; WriteLn; Unwinding; WriteLn;
  Second := TPet.Create('second'); Global := TPet.Create('first');
end.
