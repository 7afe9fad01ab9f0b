{ `with` follows a plain variable when its body assigns to it. Anything else is found once. }
{$mode objfpc}
type
  TNode = class
    Number: Integer;
    Other: TNode;
    procedure UseField;
  end;
  TPair = record X, Y: Integer end;

var One, Two: TNode;

procedure TNode.UseField;
begin
  Other := One;
  with Other do begin Self.Other := Two; WriteLn('field ', Number) end;
end;

procedure UseLocals(Value: TNode; var Shared: TNode);
var Own: TNode;

  procedure Inner;
  begin
    Own := One;
    with Own do begin Own := Two; WriteLn('of an outer routine ', Number) end;
  end;

begin
  Own := One;
  with Own do begin Own := Two; WriteLn('local ', Number) end;
  with Value do begin Value := Two; WriteLn('value parameter ', Number) end;
  with Shared do begin Shared := Two; WriteLn('var parameter ', Number) end;
  Inner;
end;

var
  Node: TNode;
  Any: TObject;
  Nodes: array[0..1] of TNode;
  Pairs, Old: array of TPair;
  Index: Integer = 0;
begin
  One := TNode.Create; One.Number := 1;
  Two := TNode.Create; Two.Number := 2;
  Node := One;
  with Node do begin Node := Two; WriteLn('global ', Number) end;
  Node := One;
  UseLocals(One, Node);
  Two.UseField;
  Any := One;
  with TNode(Any) do begin Any := Two; WriteLn('cast ', Number) end;
  Any := One;
  with Any as TNode do begin Any := Two; WriteLn('as ', Number) end;
  Nodes[0] := One;
  with Nodes[0] do begin Nodes[0] := Two; WriteLn('constant index ', Number) end;
  Nodes[0] := One;
  with Nodes[Index] do begin Nodes[0] := Two; WriteLn('variable index ', Number) end;
  SetLength(Pairs, 1);
  Old := Pairs;
  with Pairs[0] do begin SetLength(Pairs, 1000); X := 7 end;
  WriteLn(Pairs[0].X, ' ', Old[0].X);
end.
