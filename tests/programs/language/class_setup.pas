{ test: no leaks }
{$mode delphi}
{ Class constructors, nested types, helpers, array constructors and parts of arrays. }
type
  TNumbers = array of Integer;
  TColour = (Red, Green);
  TColourHelper = record helper for TColour function Name: string; end;
  TOuter = class
  public type
    TInner = class Size: Integer; procedure Show; end;
  public const
    Limit = 3;
  private
    class var FCount: Integer;
  public
    class constructor Create;
    constructor Create;
    class property Count: Integer read FCount write FCount;
    function Add(N: Integer): TOuter; overload;
    function Add(const S: string): TOuter; overload;
  end;
  TOuterClass = class of TOuter;

function TColourHelper.Name: string; begin if Self = Red then Result := 'red' else Result := 'green' end;
procedure TOuter.TInner.Show; begin WriteLn(Size, Limit) end;
class constructor TOuter.Create; begin FCount := 7 end;
constructor TOuter.Create; begin Count := Count + 1 end;
function TOuter.Add(N: Integer): TOuter; begin Write(N); Result := Self end;
function TOuter.Add(const S: string): TOuter; begin Write(S); Exit(Self) end;

procedure Show(const Values: array of Integer);
var V: Integer;
begin for V in Values do Write(V); WriteLn('.') end;
procedure Clear(var Values: array of Integer); begin Values[High(Values)] := 0 end;

var Numbers: TNumbers; Fixed: array[1..5] of Integer = (1, 2, 3, 4, 5);
begin
  TOuterClass.Create.Add(1).Add('x').Free; WriteLn(TOuter.Count, Green.Name);
  with TOuter.TInner.Create do begin Show; Free end;
  Numbers := TNumbers.Create(7, 8, 9); Clear(Fixed[2..4]); Show(Numbers[1..2]); Show(Fixed[2..5])
end.
