{ test: no leaks }
{$mode objfpc}{$H+}{$modeswitch advancedrecords}{$modeswitch typehelpers}
uses SysUtils;
type
  TBase = class
  strict protected
    function Secret: Integer;
  public
    function Name: string; class function Kind: string;
  end;
  THeir = class(TBase) function Name: string; end;
  TFirst = class helper for TBase function Name: string; function Only: string; end;
  TSecond = class helper(TFirst) for TBase
    constructor Named(const S: string);
    function Name: string; function At(I: Integer): Integer; class function Kind: string;
    property Items[I: Integer]: Integer read At; default;
  end;
  TMetres = type Integer;
  TMetresHelper = type helper for TMetres constructor Km(N: Integer); function ToString: string; end;
  TSteps = class
    Left: Integer;
    function Step: Boolean; enumerator MoveNext;
    property Value: Integer read Left; enumerator Current;
  end;
function TBase.Secret: Integer; begin Result := 7 end;
function TBase.Name: string; begin Result := 'base' end;
class function TBase.Kind: string; begin Result := 'kind' end;
function THeir.Name: string; begin Result := 'heir of ' + inherited Name end;
function TFirst.Name: string; begin Result := 'first' end;
function TFirst.Only: string; begin Result := 'only' end;
constructor TSecond.Named(const S: string); begin inherited Create; Write(S, ClassName, ' ') end;
function TSecond.Name: string; begin Result := 'second ' + inherited Name + ' ' + inherited Only end;
function TSecond.At(I: Integer): Integer; begin Result := I * Secret end;
class function TSecond.Kind: string; begin Result := inherited Kind + ' ' + Self.ClassName end;
constructor TMetresHelper.Km(N: Integer); begin Self := 1000 * N end;
function TMetresHelper.ToString: string; begin Result := IntToStr(Self) + ' m' end;
function TSteps.Step: Boolean; begin Dec(Left); Result := Left > 0 end;
operator Enumerator(From: Integer): TSteps; begin Result := TSteps.Create; Result.Left := From end;

var Kept: Integer;
function Square(I: Integer): Integer; begin Result := I * I + Kept end;
function Fetch: Integer; begin Result := Kept end;
procedure Store(Value: Integer); begin Kept := 2 * Value end;
property
  Level: Integer read Fetch write Store;
  Squares[I: Integer]: Integer read Square;
resourcestring Complaint = 'bad %s';

var Heir: THeir; Metres: TMetres; N: Integer;
begin
  Heir := THeir.Named('new ');
  WriteLn(Heir.Name, '; ', TBase(Heir).Name, '; ', TBase(Heir)[3], ' ', Heir.Kind, ' ', TBase.Kind); Heir.Free;
  Metres := TMetres.Km(2); N := 4;
  WriteLn(Metres.ToString, ' ', N.ToString);
  for N in Integer(4) do Write(N, ' ');
  Level := 5; WriteLn(Level, ' ', Squares[3]);
  try raise Exception.CreateResFmt(@Complaint, ['luck']) except on E: Exception do WriteLn(E.Message) end;
end.
