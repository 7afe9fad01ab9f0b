{ Simulates a shop with a queue of events, each a small object that is made and freed. Input: 1500000 }
program Objects;
{$mode objfpc}{$H+}
uses SysUtils, Contnrs;

type
  TCustomer = class
    Name: string;
    Arrival: Int64;
    constructor Create(const AName: string; AArrival: Int64);
  end;

  TEvent = class
    Time: Int64;
    Later: TEvent;
    constructor Create(Delay: Integer);
    procedure Happen; virtual; abstract;
  end;

  TArrival = class(TEvent)
    procedure Happen; override;
  end;

  TDeparture = class(TEvent)
    Customer: TCustomer;
    constructor Create(Delay: Integer; ACustomer: TCustomer);
    destructor Destroy; override;
    procedure Happen; override;
  end;

  TReceipt = class
    Amount: Integer;
  end;

const
  Names: array[0..2] of string = ('Ada', 'Blaise', 'Niklaus');

var
  Seed: Int64 = 1;
  Clock, Waited, Takings: Int64;
  First: TEvent;
  Receipts: TObjectList;

function Next(Limit: Integer): Integer;
begin
  Seed := (Seed * 1103515245 + 12345) and $7FFFFFFF;
  Result := (Seed shr 8) mod Limit;
end;

procedure Schedule(Event: TEvent);
var
  Before: TEvent;
begin
  if (First = nil) or (Event.Time < First.Time) then
  begin
    Event.Later := First;
    First := Event;
    Exit;
  end;
  Before := First;
  while (Before.Later <> nil) and (Before.Later.Time <= Event.Time) do Before := Before.Later;
  Event.Later := Before.Later;
  Before.Later := Event;
end;

constructor TCustomer.Create(const AName: string; AArrival: Int64);
begin
  inherited Create;
  Name := AName;
  Arrival := AArrival;
end;

constructor TEvent.Create(Delay: Integer); begin Time := Clock + Delay end;
constructor TDeparture.Create(Delay: Integer; ACustomer: TCustomer); begin inherited Create(Delay); Customer := ACustomer end;
destructor TDeparture.Destroy; begin FreeAndNil(Customer); inherited end;

procedure TArrival.Happen;
begin
  Schedule(TDeparture.Create(Next(20), TCustomer.Create(Names[Next(3)], Clock)));
  Schedule(TArrival.Create(5 + Next(10)));
end;

procedure TDeparture.Happen;
var
  Receipt: TReceipt;
  I: Integer;
begin
  Inc(Waited, Clock - Customer.Arrival);
  Receipt := TReceipt.Create;
  Receipt.Amount := Length(Customer.Name);
  if Receipts.Add(Receipt) < 500 then Exit;
  for I := 0 to Receipts.Count - 1 do Inc(Takings, (Receipts[I] as TReceipt).Amount);
  Receipts.Clear;
end;

var
  Count: Integer;
  Event: TEvent;
begin
  ReadLn(Count);
  Receipts := TObjectList.Create;
  Schedule(TArrival.Create(0));
  while Count > 0 do
  begin
    Event := First;
    First := Event.Later;
    try
      Clock := Event.Time;
      Event.Happen;
      if Event is TDeparture then Dec(Count);
    finally
      Event.Free;
    end;
  end;
  WriteLn(Clock, ' ', Waited, ' ', Takings);
end.
