{ Runs a small program that is held as a tree of objects with virtual methods. Input: 60000 }
program Interpreter;
{$mode objfpc}{$H+}

type
  TEnvironment = class
  private
    FValues: array of Int64;
    function GetValue(Slot: Integer): Int64;
    procedure SetValue(Slot: Integer; Value: Int64);
  public
    constructor Create(Count: Integer);
    property Values[Slot: Integer]: Int64 read GetValue write SetValue; default;
  end;

  TExpression = class
    function Evaluate(Env: TEnvironment): Int64; virtual; abstract;
  end;

  TNumber = class(TExpression)
    Value: Int64;
    constructor Create(AValue: Int64);
    function Evaluate(Env: TEnvironment): Int64; override;
  end;

  TVariable = class(TExpression)
    Slot: Integer;
    constructor Create(ASlot: Integer);
    function Evaluate(Env: TEnvironment): Int64; override;
  end;

  TBinary = class(TExpression)
    Left, Right: TExpression;
    constructor Create(ALeft, ARight: TExpression);
    destructor Destroy; override;
  end;

  TSum = class(TBinary) function Evaluate(Env: TEnvironment): Int64; override; end;
  TProduct = class(TBinary) function Evaluate(Env: TEnvironment): Int64; override; end;
  TQuotient = class(TBinary) function Evaluate(Env: TEnvironment): Int64; override; end;
  TRemainder = class(TBinary) function Evaluate(Env: TEnvironment): Int64; override; end;
  TLess = class(TBinary) function Evaluate(Env: TEnvironment): Int64; override; end;

  TStatement = class
    procedure Execute(Env: TEnvironment); virtual; abstract;
  end;

  TAssignment = class(TStatement)
    Slot: Integer;
    Value: TExpression;
    constructor Create(ASlot: Integer; AValue: TExpression);
    procedure Execute(Env: TEnvironment); override;
  end;

  TBlock = class(TStatement)
    Parts: array of TStatement;
    constructor Create(const AParts: array of TStatement);
    procedure Execute(Env: TEnvironment); override;
  end;

  TChoice = class(TStatement)
    Test: TExpression;
    Yes, No: TStatement;
    constructor Create(ATest: TExpression; AYes, ANo: TStatement);
    procedure Execute(Env: TEnvironment); override;
  end;

  TLoop = class(TChoice)
    procedure Execute(Env: TEnvironment); override;
  end;

constructor TEnvironment.Create(Count: Integer); begin SetLength(FValues, Count) end;
function TEnvironment.GetValue(Slot: Integer): Int64; begin Result := FValues[Slot] end;
procedure TEnvironment.SetValue(Slot: Integer; Value: Int64); begin FValues[Slot] := Value end;

constructor TNumber.Create(AValue: Int64); begin Value := AValue end;
function TNumber.Evaluate(Env: TEnvironment): Int64; begin Result := Value end;
constructor TVariable.Create(ASlot: Integer); begin Slot := ASlot end;
function TVariable.Evaluate(Env: TEnvironment): Int64; begin Result := Env[Slot] end;
constructor TBinary.Create(ALeft, ARight: TExpression); begin Left := ALeft; Right := ARight end;
destructor TBinary.Destroy; begin Left.Free; Right.Free; inherited end;
function TSum.Evaluate(Env: TEnvironment): Int64; begin Result := Left.Evaluate(Env) + Right.Evaluate(Env) end;
function TProduct.Evaluate(Env: TEnvironment): Int64; begin Result := Left.Evaluate(Env) * Right.Evaluate(Env) end;
function TQuotient.Evaluate(Env: TEnvironment): Int64; begin Result := Left.Evaluate(Env) div Right.Evaluate(Env) end;
function TRemainder.Evaluate(Env: TEnvironment): Int64; begin Result := Left.Evaluate(Env) mod Right.Evaluate(Env) end;
function TLess.Evaluate(Env: TEnvironment): Int64; begin Result := Ord(Left.Evaluate(Env) < Right.Evaluate(Env)) end;

constructor TAssignment.Create(ASlot: Integer; AValue: TExpression); begin Slot := ASlot; Value := AValue end;
procedure TAssignment.Execute(Env: TEnvironment); begin Env[Slot] := Value.Evaluate(Env) end;

constructor TBlock.Create(const AParts: array of TStatement);
var
  I: Integer;
begin
  SetLength(Parts, Length(AParts));
  for I := 0 to High(AParts) do Parts[I] := AParts[I];
end;

procedure TBlock.Execute(Env: TEnvironment);
var
  I: Integer;
begin
  for I := 0 to High(Parts) do Parts[I].Execute(Env);
end;

constructor TChoice.Create(ATest: TExpression; AYes, ANo: TStatement); begin Test := ATest; Yes := AYes; No := ANo end;
procedure TChoice.Execute(Env: TEnvironment); begin if Test.Evaluate(Env) <> 0 then Yes.Execute(Env) else No.Execute(Env) end;
procedure TLoop.Execute(Env: TEnvironment); begin while Test.Evaluate(Env) <> 0 do Yes.Execute(Env) end;

function N(Value: Int64): TExpression; begin Result := TNumber.Create(Value) end;
function V(Slot: Integer): TExpression; begin Result := TVariable.Create(Slot) end;
function Increase(Slot: Integer): TStatement; begin Result := TAssignment.Create(Slot, TSum.Create(V(Slot), N(1))) end;

const
  Start = 0; Current = 1; Steps = 2;

var
  Limit: Integer;
  Env: TEnvironment;
  Step, Collatz: TStatement;
begin
  ReadLn(Limit);
  Step := TChoice.Create(TRemainder.Create(V(Current), N(2)),
    TAssignment.Create(Current, TSum.Create(TProduct.Create(V(Current), N(3)), N(1))),
    TAssignment.Create(Current, TQuotient.Create(V(Current), N(2))));
  Collatz := TLoop.Create(TLess.Create(V(Start), N(Limit)), TBlock.Create([
    Increase(Start),
    TAssignment.Create(Current, V(Start)),
    TLoop.Create(TLess.Create(N(1), V(Current)), TBlock.Create([Step, Increase(Steps)]), nil)]), nil);
  Env := TEnvironment.Create(3);
  Collatz.Execute(Env);
  WriteLn(Env[Steps]);
end.
