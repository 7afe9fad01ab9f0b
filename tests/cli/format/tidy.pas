program Messy(input, output);
{$mode objfpc}{$macro on}{$define twice:=2*}

uses SysUtils, Math;

label 99;

const
  Max = 10; {é}
  Tab = ^I; // a control character
  Table: array[1..2, 1..2] of integer = (
    (1, 2),
    (3, -4)
  );

type
  PNode = ^TNode;
  TNode = record
    next: PNode;
    case kind: boolean of
      true: (a, b: integer; c: char);
      false: ()
  end;
  TShape = class(TObject)
  private
    FName: string[9];
    class var
      Made: integer;
  public
    constructor Create; virtual;
    class function Count: integer;
    property Name: shortstring read FName;
  end;
  EOdd = class(Exception) end;
  generic TBox<T> = record
    item: T
  end;

var
  i, &begin: integer;
  p: PNode;
  box: specialize TBox<real>;
  // j: integer;

{ About the constructor,
    in two lines. }
constructor TShape.Create;
begin
  inherited
end;

class function TShape.Count: integer;

  function Inner(var x: integer): integer;
  begin
    Result := -x
  end;

begin
  Result := Inner(Made)
end;

begin
  new(p);
  p^.next := nil;
  &begin := twice 3;
  box.item := (1. );
  if i > 0 then
  begin
    writeln(i:3, box.item:0:2)
  end
  else if not (i in [1..3]) then
    goto 99
  else
    // none
    i += 1;

  case i of
    1, 2: writeln('a');
    3:
      begin
      end;
    4: ;
    5:
      if i = 5 then
        dec(i)
      else
        dec(i, 2);
  else
    writeln
  end;
  {$ifdef never}
     THIS   is(off
  {$else}
  repeat
    inc(i)
  until i > Max;
  {$endif}
  try
    for i := 1 to Max do
      with p^ do
        a := i
  except
    on e: EOdd do
      raise;
  end;
  while (i > 100000000) and (Table[1, 1] + Table[1, 2] + Table[2, 1] > Table[2, 2]) or
      (Table[1, 1] * Table[1, 2] * Table[2, 1] > Table[2, 2]) do
    dec(i);
  99:
  writeln(Tab);
  { last }
end.
Notes,   kept AS they are.
