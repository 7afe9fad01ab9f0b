{ test: flags --checks all; no leaks }
{$mode objfpc}{$H+}{$modeswitch arrayoperators}
uses SysUtils, Variants, TypInfo;

type
  TColour = (Red, Green);
  TNumbers = array of LongInt;
  TPair = record Key: string; Value: Variant end;
  TNoisy = class(TInterfacedObject) destructor Destroy; override; end;
  {$M+}
  TBox = class
  private
    FContent: Variant;
    FColour: TColour;
  published
    property Content: Variant read FContent write FContent;
    property Colour: TColour read FColour write FColour;
  end;

  { A variant that owns a counter on the heap. }
  TCounterType = class(TInvokeableVariantType)
    procedure Clear(var V: TVarData); override;
    procedure Copy(var Dest: TVarData; const Source: TVarData; const Indirect: Boolean); override;
    procedure CastTo(var Dest: TVarData; const Source: TVarData; const Kind: TVarType); override;
    procedure BinaryOp(var Left: TVarData; const Right: TVarData; const Operation: TVarOp); override;
    function DoFunction(var Dest: TVarData; const V: TVarData; const Name: string; const Arguments: TVarDataArray): Boolean; override;
    function DoProcedure(const V: TVarData; const Name: string; const Arguments: TVarDataArray): Boolean; override;
    function GetProperty(var Dest: TVarData; const V: TVarData; const Name: string): Boolean; override;
    function SetProperty(var V: TVarData; const Name: string; const Value: TVarData): Boolean; override;
  end;

destructor TNoisy.Destroy; begin WriteLn('destroyed') end;

procedure TCounterType.Clear(var V: TVarData); begin Dispose(PLongInt(V.VPointer)); V.VType := varEmpty end;
procedure TCounterType.CastTo(var Dest: TVarData; const Source: TVarData; const Kind: TVarType); begin Variant(Dest) := VarAsType(PLongInt(Source.VPointer)^, Kind) end;
procedure TCounterType.BinaryOp(var Left: TVarData; const Right: TVarData; const Operation: TVarOp); begin Inc(PLongInt(Left.VPointer)^, LongInt(Variant(Right))) end;
function TCounterType.GetProperty(var Dest: TVarData; const V: TVarData; const Name: string): Boolean; begin Variant(Dest) := PLongInt(V.VPointer)^; Result := Name = 'Count' end;
function TCounterType.SetProperty(var V: TVarData; const Name: string; const Value: TVarData): Boolean; begin PLongInt(V.VPointer)^ := Variant(Value); Result := True end;
function TCounterType.DoProcedure(const V: TVarData; const Name: string; const Arguments: TVarDataArray): Boolean; begin WriteLn(Name, Length(Arguments)); Result := True end;

function TCounterType.DoFunction(var Dest: TVarData; const V: TVarData; const Name: string; const Arguments: TVarDataArray): Boolean;
begin
  Variant(Dest) := Name + string(Variant(Arguments[0])) + string(Variant(Arguments[1]));
  Result := True;
end;

procedure TCounterType.Copy(var Dest: TVarData; const Source: TVarData; const Indirect: Boolean);
begin
  Dest.VType := VarType;
  New(PLongInt(Dest.VPointer));
  PLongInt(Dest.VPointer)^ := PLongInt(Source.VPointer)^;
end;

procedure Show(const V: Variant); begin Write(VarType(V), ':', VarToStr(V), ' ') end;
procedure Pick(X: LongInt); overload; begin Write('longint ') end;
procedure Pick(X: Double); overload; begin Write('double ') end;
procedure Pick(const X: string); overload; begin Write('string ') end;
procedure Take(X: Int64); overload; begin Write('int64 ') end;
procedure Take(const X: Variant); overload; begin Write('variant ') end;
function Doubled(V: Variant): Variant; begin V := V + V; Result := V end;

procedure Tags(const Args: array of const);
begin
  WriteLn(Args[0].VType = vtVariant, ' ', Args[0].VVariant^);
end;

procedure Conversions;
var
  V, W: Variant; O: OleVariant; I: LongInt; S: string; Short: string[3]; C: Char; Colour: TColour; D: TDateTime;
begin
  Show(V); Show(7); Show(200); Show(70000); Show(QWord(1)); Show(2.5); Show('a'); Show(True); Show(Currency(1.5)); Show(Green);
  Show(UnicodeString('w')); Show(EncodeDate(2020, 2, 3) + 1); Show(Null); WriteLn;
  V := '12'; I := V; Short := V + '345'; C := V; V := 1; Colour := V; V := 3.5; S := V; D := V;
  WriteLn(I, ' ', Short, ' ', C, ' ', Colour, ' ', S, ' ', D:0:1, ' ', LongInt(V), ' ', Round(V), ' ', Length(V), V:5);
  O := 'text'; W := O; Show(W); O := Byte(1); Show(O); WriteLn;
  V := 7; W := 2;
  Show(V + W); Show(V / W); Show(V div 2); Show(10 - V); Show(V * 1.5); Show(V + '1'); Show(-V); Show(not V); Show(V and 3);
  Show(V shl 2); Show(V + Null); Show(Doubled('ab')); Show(Doubled(MaxInt)); Show(Null or True); WriteLn;
  WriteLn(V > W, V = 7, '7' = V, V <> Null, Null = Null, Unassigned < V);
  if V then for I := W to 3 do case V of 7: Write('seven '); end;
  Pick(V); Take(I); Take('s'); Take(V); WriteLn(Format('%s|%4s', [V, W + 1]));
  Tags([V + 1]);
  try I := Null except on E: EVariantError do WriteLn(E.ClassName, ': ', E.Message) end;
  try V := 'x'; I := V except on E: EVariantError do WriteLn(E.ClassName, ': ', E.Message) end;
end;

procedure Arrays;
var
  A, B: Variant; Numbers: TNumbers; Many: array of Variant; Pairs: array[0..1] of TPair;
begin
  A := VarArrayCreate([1, 2, 0, 2], varInteger);
  A[2, 1] := '21'; B := A; B[2, 1] := 0; A[1, 0] := A[2, 1] + 1;
  WriteLn(A[1, 0], ' ', B[2, 1], ' ', VarArrayDimCount(A), VarArrayHighBound(A, 2), ' ', PLongInt(VarArrayLock(A))[3]);
  VarArrayUnlock(A);
  A := VarArrayOf([1, 'two', VarArrayOf([3.5])]);
  VarArrayRedim(A, 3); WriteLn(A[1], A[2][0], VarIsEmpty(A[3]));
  VarArrayRedim(A, 1); A := A[1]; WriteLn(A);
  try WriteLn(B[3, 0]) except on E: EVariantError do WriteLn(E.ClassName) end;
  A := TNumbers.Create(4, 5); Many := A; Numbers := VarArrayOf(['6', 7.0]);
  WriteLn(VarType(A), ' ', Many[1], Length(Numbers), Numbers[0]);
  Pairs[0].Value := 'in a ' + string(Many[0]); Pairs[1] := Pairs[0]; Pairs[0] := Default(TPair);
  Many := Copy(Many) + [Pairs[1].Value]; WriteLn(Many[2]);
end;

procedure Fill(Box: TBox); begin Box.Content := IUnknown(TNoisy.Create) end;

procedure Objects;
var
  Box: TBox;
begin
  Box := TBox.Create;
  Fill(Box);
  Box.Content := 'gone';
  SetPropValue(Box, 'Colour', 'Green'); SetVariantProp(Box, 'Content', Box.Content + '!');
  WriteLn(GetPropValue(Box, 'Colour'), GetPropValue(Box, 'Colour', False), GetVariantProp(Box, 'Content'), PropType(Box, 'Content'));
  Box.Free;
end;

procedure Counting(Counters: TCounterType);
var
  V, W: Variant; First: TVarData; Start: LongInt = 5;
begin
  First.VPointer := @Start;
  Counters.Copy(TVarData(V), First, False);
  W := V + 2; V.Count := 1; V.Ring(1, 2);
  WriteLn(V.Count, ' ', W.Count, ' ', V.Join('ab', 2));
end;

var
  Counters: TCounterType;
begin
  WriteLn(SizeOf(Variant), ' ', SizeOf(TVarData), ' ', SizeOf(TPair));
  Conversions;
  Arrays;
  Objects;
  Counters := TCounterType.Create;
  Counting(Counters);
  Counters.Free;
end.
