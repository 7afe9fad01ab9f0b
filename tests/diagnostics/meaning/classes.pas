{$mode objfpc}
type
  TAnimal = class
    procedure Speak(times: integer); virtual; abstract;
    procedure Eat;
  end;
  TDog = class(TAnimal)
    procedure Speak; override;
    procedure Fetch; override;
  end;

procedure TDog.Speak;
begin
end;

procedure TDog.Fetch;
begin
end;

procedure TDog.Sit;
begin
end;

var animal: TAnimal; dog: TDog;
begin
  animal := TDog.Create;
  dog := animal;
  animal.Fetch;
  raise
end.
