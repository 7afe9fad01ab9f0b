program Conditions;
{$mode objfpc}{$macro on}{$modeswitch advancedrecords}
{$define Level := 5}{$define Enabled := 1}{$define Target := Desktop}
uses SysUtils, Classes;

const
  Three = 3;
  Yes = Three > 2;
  Half = 2.5;
  Odds = [1, 3];
  {$if declared(Three) and not declared(Four)} Four = Three + 1; {$endif}
type
  TDigit = 0..9;
  TColour = (Red, Green, Blue);
  PNode = ^TNode;
  TLater = class;
  {$if sizeof(PNode) = 8} TPad = int64; {$else} TPad = byte; {$endif}
  TNode = record Next: PNode; Pad: TPad; Mark: byte end;
  {$packrecords 1}
  TTight = record A: byte; B: int64 end;
  {$packrecords default}
  TLater = class
  const Size = 7;
  {$if Size = 7} public Wide: int64; {$endif}
    procedure Show;
  end;
var
  Row: array[1..4] of word;
  Node: PNode;

procedure Say(const What: string; Answer: boolean);
begin
  writeln(What, ': ', Answer)
end;

procedure TLater.Show;
begin
  Say('member', {$if declared(Wide) and (Size = 7)} true {$else} false {$endif})
end;

procedure Outer(Param: word); forward;
{$if declared(Outer)} const Announced = true; {$else} const Announced = false; {$endif}

procedure Outer(Param: word);
const Three = 33;
var Local: int64;
  procedure Inner;
  const Deep = Three + 1;
  begin
    Say('nested', {$if (Deep = 34) and (sizeof(Local) = 8) and (sizeof(Param) = 2)} true {$else} false {$endif})
  end;
begin
  Inner;
  Say('inner constant outside', {$if declared(Deep)} true {$else} false {$endif})
end;

begin
  Say('system', {$if declared(TObject) and declared(writeln) and (high(longint) = maxint)} true {$else} false {$endif});
  Say('unit', {$if declared(TStringList) and (fmOpenWrite = 1) and (sizeof(TTimeStamp) = 8)} true {$else} false {$endif});
  Say('unit not used', {$if declared(ClrScr)} true {$else} false {$endif});
  Say('qualified', {$if (SysUtils.HoursPerDay = 24) and (TLater.Size = 7)} true {$else} false {$endif});
  Say('locals outside', {$if declared(Local) or declared(Param) or (Three = 33)} true {$else} false {$endif});
  Say('field outside', {$if declared(Mark)} true {$else} false {$endif});
  Say('constants', {$if Yes and (Four = 4) and (Half > 2) and (3 in Odds) and not (2 in Odds)} true {$else} false {$endif});
  Say('sizes', {$if (sizeof(TNode) = 24) and (sizeof(TTight) = 9) and (sizeof(Row) = 8)} true {$else} false {$endif});
  Say('bounds', {$if (high(TDigit) = 9) and (high(Row) = 4) and (high(TColour) = 2)} true {$else} false {$endif});
  Say('macros', {$if Enabled} {$if defined(Level) and (Level in [4, 5]) and (Target = Desktop)} true {$else} false {$endif} {$endif});
  Say('other word', {$if Target = Phone} true {$else} false {$endif});
  Say('short and', {$if declared(Nothing) and (Nothing > 1)} true {$else} false {$endif});
  Say('short or', {$if declared(Three) or (Nothing > 1)} true {$else} false {$endif});
  Say('elseif', {$if Three = 1} false {$elseif Three = 3} true {$else} false {$endif});
  Say('surplus bracket', {$if defined(Level))} true {$else} false {$endif});
  Say('forward', Announced);
  Outer(1);
  with TLater.Create do
  begin
    Show;
    Free
  end;
  new(Node);
  Node^.Next := Node;
  with Node^.Next^ do
    Say('with', {$if declared(Mark)} true {$else} false {$endif});
  try
    raise Exception.Create('')
  except
    on Caught: Exception do
      Say('handler', {$if declared(Caught)} true {$else} false {$endif})
  end;
  Say('after both', {$if declared(Mark) or declared(Caught)} true {$else} false {$endif})
end.
